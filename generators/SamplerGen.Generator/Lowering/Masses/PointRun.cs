using System.Numerics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using SamplerGen.Generator.Lowering.Language;
using SamplerGen.Generator.Lowering.Library;
using SamplerGen.Generator.Lowering.State;

namespace SamplerGen.Generator.Lowering.Masses;

/// <summary>One run of a mass function at a known k: how it departs from C#, and what it met.</summary>
/// <param name="widensIntegers">Whether an int or a long that would overflow grows instead.</param>
/// <param name="nudge">Null, or from 0 to 3 a pattern of directions in which the platform's functions may err.</param>
internal sealed class PointRun(bool widensIntegers, int? nudge)
{
    // Two units in the last place cover the platform's error and that of the compiler's own function. Math.NET errs by more.
    private const double PlatformError = 3;
    private const double MathNetError = 100;

    private readonly List<(string Name, double Result)> _inexact = [];

    public bool HasOverflowed { get; private set; }

    /// <summary>Whether the bits of an integer that had overflowed were used, as a hash does.</summary>
    public bool HasUsedBits { get; private set; }

    /// <summary>The first function whose result may differ between platforms.</summary>
    public string? InexactFunction => _inexact.Count > 0 ? _inexact[0].Name : null;

    /// <summary>The exact result of integer arithmetic, if it overflows its type and is to be kept.</summary>
    public Known? Widened(BinaryOperatorKind kind, BigInteger a, BigInteger b, BigInteger result, NumberType type)
    {
        bool isArithmetic = kind is BinaryOperatorKind.Add or BinaryOperatorKind.Subtract or BinaryOperatorKind.Multiply
            or BinaryOperatorKind.Divide or BinaryOperatorKind.Remainder;
        HasUsedBits |= !isArithmetic && !(type.Holds(a) && type.Holds(b));
        HasOverflowed = true;
        return widensIntegers && BigIntegers.BitLength(BigInteger.Abs(result)) < LoweringLimits.BigIntegerBits ? Known.Whole(result) : null;
    }

    /// <summary>The result of a library function, moved as this run's pattern says if it is not the same on every platform.</summary>
    public Value Nudged(LibraryCall call, Value result)
    {
        bool isMathNet = call.Owner.FullName().StartsWith("MathNet.", StringComparison.Ordinal);
        if (result is not Known { Content: double value } || call.At.NumberTypeOf(call.Method.ReturnType) is not NumberType type
            || (isMathNet ? value == Math.Floor(value) : IsExact(call, value)))
        {
            return result;
        }

        // A function gives one result for one argument, however wrong.
        if (!_inexact.Contains((call.Name, value)))
        {
            _inexact.Add((call.Name, value));
        }

        int order = _inexact.IndexOf((call.Name, value)), sign = ((nudge ^ (order & (nudge >> 1))) & 1) == 0 ? 1 : -1;
        double error = sign * value * type.Roundoff * (isMathNet ? MathNetError : PlatformError);
        return nudge is null ? result : type.Round(value + error, call.At.Builder);
    }

    // Cbrt is not among those that get whole results right: glibc's Cbrt(27) is above 3.
    private static bool IsExact(LibraryCall call, double result) => Math.Abs(result) is 0 or 1 or double.PositiveInfinity || call.Name switch
    {
        "Log2" or "Log10" or "Log2P1" or "Log10P1" or "Exp2" or "Exp10" or "Exp2M1" or "Exp10M1" or "Hypot" => IsShort(result),
        "Pow" => IsShort(result) && call[1] is Known { Content: double power } && 4 * power == Math.Floor(4 * power),
        "Cbrt" or "RootN" => BitConverter.DoubleToInt64Bits(result) << 12 == 0,
        var name => !name.StartsWith("Exp", StringComparison.Ordinal) && !name.StartsWith("Log", StringComparison.Ordinal)
            && !Array.Exists(["Sin", "Cos", "Tan", "Asin", "Acos", "Atan"], (string start) => name.StartsWith(start, StringComparison.Ordinal)),
    };

    // A result that rounding made has its last twenty bits clear once in a million.
    private static bool IsShort(double value) =>
        (value == Math.Floor(value) && Math.Abs(value) < 1e15) || (BitConverter.DoubleToInt64Bits(value) & 0xFFFFF) == 0;
}

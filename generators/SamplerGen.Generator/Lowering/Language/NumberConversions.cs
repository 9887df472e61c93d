using System.Numerics;
using SamplerGen.Compiler.Ir;
using SamplerGen.Evaluation;
using SamplerGen.Generator.Lowering.State;

namespace SamplerGen.Generator.Lowering.Language;

/// <summary>Casts between numeric types. A real number that is too large for an int or a long saturates, as it does from .NET 9 on.</summary>
internal static class NumberConversions
{
    public static Value Convert(Site at, Value value, NumberType from, NumberType to, bool isChecked) => from == to ? value : value switch
    {
        Choice => at.Split(value, number => Convert(at, number, from, to, isChecked)),
        Known { Content: null } => value,
        Known { Content: BigInteger whole } => FromInteger(at, whole, to, isChecked),
        Known { Content: double real } => FromReal(at, real, from, to, isChecked),
        Known { Content: decimal exact } => to.IsInteger ? Integers.Fit(at, new BigInteger(exact), to, isChecked: true) : to.Round((double)exact),
        _ when to.IsReal => value,
        _ when !to.IsInteger => throw at.Refuse($"'{Excerpt.Of(at.Operation.Syntax)}' makes a decimal that depends on x, which cannot be bounded at build time. Use double."),
        _ when from.IsInteger => to.Min <= from.Min && from.Max <= to.Max ? value : Integers.Narrow(at, at.ToTerm(value), to),
        _ => Truncate(at, at.ToTerm(value), to, isChecked),
    };

    // BigInteger's own conversion truncates, where C# rounds.
    private static Known FromInteger(Site at, BigInteger whole, NumberType to, bool isChecked) =>
        to.IsInteger ? Integers.Fit(at, whole, to, isChecked)
        : to == NumberType.Decimal ? Known.From((decimal)whole)
        : to == NumberType.Single ? Known.Real(whole <= long.MaxValue ? (float)(long)whole : 2 * (float)Halved(whole))
        : Known.Real(whole <= long.MaxValue ? (long)whole : 2 * (double)Halved(whole));

    // The last bit sticks, so that halving does not turn what is above a tie into one.
    private static long Halved(BigInteger whole) => (long)((whole >> 1) | (whole & 1));

    private static Known FromReal(Site at, double real, NumberType from, NumberType to, bool isChecked)
    {
        if (!to.IsInteger)
        {
            return to.IsReal ? to.Round(real) : Arithmetic.Decimal(at, () => from == NumberType.Single ? (decimal)(float)real : (decimal)real);
        }

        BigInteger whole = double.IsNaN(real) ? to.Max + 1 : new BigInteger(Math.Max(-1e30, Math.Min(1e30, real)));
        return Saturates(to, isChecked)
            ? Known.Whole(double.IsNaN(real) ? 0 : BigInteger.Max(to.Min, BigInteger.Min(to.Max, whole)))
            : Integers.Fit(at, whole, to, isChecked: true);
    }

    private static Value Truncate(Site at, Term real, NumberType to, bool isChecked)
    {
        if (!Saturates(to, isChecked))
        {
            return Integers.Narrow(at, Integers.WithoutNegativeZero(real.Apply(Op.Truncate)), to);
        }

        Bounds bounds = at.Flow.BoundsOf(real);
        real = bounds.MayBeNaN ? real.Apply(Op.IsNaN).Select(at.Builder.Constant(0), real) : real;
        real = bounds.Low < (double)to.Min ? real.Apply(Op.Max, (double)to.Min) : real;
        real = bounds.High > (double)to.Max ? real.Apply(Op.Min, (double)to.Max) : real;
        Term whole = Integers.WithoutNegativeZero(real.Apply(Op.Truncate));
        return to.Bits == 64 ? Integers.Fit(at, whole, to) : new Symbolic(whole);
    }

    // Runtimes disagree on what a narrower type gets from a number outside its range.
    private static bool Saturates(NumberType to, bool isChecked) => !isChecked && to.Bits >= 32;
}

using System.Numerics;
using System.Runtime.CompilerServices;
using SamplerGen.CompilerServices;
using SamplerGen.Numerics;
using SamplerGen.Tables;

namespace SamplerGen.Kernels;

/// <summary>
/// The entry points of a generated formula, which stand in its table in place of bytecode. Only these few loops are compiled anew
/// for each density: the kernels call them once for a block, so a program with many samplers has one copy of each kernel.
/// </summary>
internal unsafe struct LinkedFormula
{
    /// <summary>The <see cref="DensityHeader.CodeLength"/> of a table that has been linked.</summary>
    public const int Mark = -1;

    /// <summary>The distance between the columns that <see cref="Block"/> reads.</summary>
    public const int Stride = 256;

    public delegate*<double, ReadOnlySpan<double>, Wide> Value;

    /// <summary>What the formula returns, which may be a logarithm.</summary>
    public delegate*<double, ReadOnlySpan<double>, Wide> Written;

    /// <summary>The values at the points that a mask marks; NaN for one that is no plain double.</summary>
    public delegate*<double*, ulong, double*, void> Marked;

    /// <summary>
    /// The vector form, or null. It takes a column of x followed by a column for each argument, the number of arguments, the results
    /// and a count, and works on whole vectors.
    /// </summary>
    public delegate*<double*, int, double*, int, void> Block;

    public bool IsLogarithm;

    public static LinkedFormula Of<T>()
        where T : struct, IFormula =>
        new() { Value = &ValueOf<T>, Written = &WrittenOf<T>, Marked = &MarkedOf<T>, IsLogarithm = default(T).IsLogarithm };

    public static LinkedFormula WithVectors<T>()
        where T : struct, IVectorFormula => Of<T>() with { Block = &BlockOf<T> };

    private static Wide ValueOf<T>(double x, ReadOnlySpan<double> arguments)
        where T : struct, IFormula => At<T>(x, arguments).Value;

    private static void MarkedOf<T>(double* points, ulong wanted, double* values)
        where T : struct, IFormula
    {
        for (; wanted != 0; wanted &= wanted - 1)
        {
            int i = BitOperations.TrailingZeroCount(wanted);
            values[i] = At<T>(points[i], default) is { IsPlain: true } value ? value.Mantissa : double.NaN;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Real At<T>(double x, ReadOnlySpan<double> arguments)
        where T : struct, IFormula
    {
        Real written = default(T).At(x, arguments);
        return default(T).IsLogarithm ? RealMath.Exp(written) : written;
    }

    private static Wide WrittenOf<T>(double x, ReadOnlySpan<double> arguments)
        where T : struct, IFormula => default(T).At(x, arguments).Value;

    [SkipLocalsInit]
    private static void BlockOf<T>(double* columns, int argumentCount, double* results, int count)
        where T : struct, IVectorFormula
    {
        RealVector* arguments = stackalloc RealVector[CellsHeader.MostParameters];
        for (int i = 0; i < count; i += Vector<double>.Count)
        {
            for (int place = 0; place < argumentCount; place++)
            {
                arguments[place] = RealVector.InRange(Vector.Load(columns + (place + 1) * Stride + i));
            }

            RealVector x = RealVector.InRange(Vector.Load(columns + i));
            default(T).At(x, new ReadOnlySpan<RealVector>(arguments, argumentCount)).Lanes.Store(results + i);
        }
    }
}

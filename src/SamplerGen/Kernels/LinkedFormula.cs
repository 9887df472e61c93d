using System.Numerics;
using System.Runtime.CompilerServices;
using SamplerGen.CompilerServices;
using SamplerGen.Distributions.Drawing;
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

    /// <summary>The vector form decides a trial only if its height is farther than this share of the envelope from the density.</summary>
    public const double Margin = 1e-6;

    public delegate*<double, ReadOnlySpan<double>, Wide> Value;

    /// <summary>What the formula returns, which may be a logarithm.</summary>
    public delegate*<double, ReadOnlySpan<double>, Wide> Written;

    /// <summary>The values at the points that a mask marks; NaN for one that is no plain double.</summary>
    public delegate*<double*, ulong, double*, void> Marked;

    /// <summary>The vector form, or null. It replaces each scale by the chance that the trial is accepted, or by NaN.</summary>
    public delegate*<in TrialColumns, int, void> Block;

    /// <summary>The number of arguments that the vector form reads.</summary>
    public int Parameters;

    public static LinkedFormula Of<T>()
        where T : struct, IFormula => new() { Value = &ValueOf<T>, Written = &WrittenOf<T>, Marked = &MarkedOf<T> };

    public static LinkedFormula WithVectors<T>()
        where T : struct, IVectorFormula => Of<T>() with { Block = &BlockOf<T>, Parameters = default(T).Parameters };

    /// <summary>The vector form for one trial.</summary>
    [SkipLocalsInit]
    public readonly double Chance(double x, ReadOnlySpan<double> arguments, double logUnit, double scale)
    {
        Vector<double>* lanes = stackalloc Vector<double>[TrialColumns.MostColumns];
        (lanes[0], lanes[1], lanes[2]) = (new(scale), new(logUnit), new(x));
        for (int place = 0; place < Parameters; place++)
        {
            lanes[3 + place] = new(arguments[place]);
        }

        Block(new TrialColumns((double*)lanes, Vector<double>.Count), 1);
        return *(double*)lanes;
    }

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
    private static void BlockOf<T>(in TrialColumns trials, int count)
        where T : struct, IVectorFormula
    {
        RealVector* arguments = stackalloc RealVector[CellsHeader.MostParameters];
        for (int i = 0; i < count; i += Vector<double>.Count)
        {
            for (int place = 0; place < default(T).Parameters; place++)
            {
                arguments[place] = RealVector.InRange(Vector.Load(trials.Argument(place) + i));
            }

            RealVector x = RealVector.InRange(Vector.Load(trials.X + i));
            Vector<double> value = default(T).At(x, new ReadOnlySpan<RealVector>(arguments, default(T).Parameters)).Lanes;
            Vector<double> scale = RealVector.InRange(Vector.Load(trials.Scale + i)).Lanes, logUnit = Vector.Load(trials.LogUnit + i);
            Vector<double> chance = default(T).IsVectorLogarithm
                ? FastMath.Exp(value - logUnit, scale)
                : FastMath.Exp(-logUnit, value * scale);

            // A negative value is an error, which the scalar form reports.
            RealVector.Where(Vector.GreaterThanOrEqual(chance, Vector<double>.Zero), chance).Lanes.Store(trials.Scale + i);
        }
    }
}

/// <summary>
/// Trials for the vector form, with a column for each quantity. A trial is accepted with the chance density · scale / e^logUnit.
/// The columns are read and written in whole vectors.
/// </summary>
internal readonly unsafe struct TrialColumns(double* start, int length)
{
    public const int MostColumns = 3 + CellsHeader.MostParameters;

    public double* Scale => start;

    public double* LogUnit => start + length;

    public double* X => start + 2 * length;

    public double* Argument(int place) => start + (3 + place) * length;
}

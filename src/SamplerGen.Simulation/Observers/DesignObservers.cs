using SamplerGen.Simulation.Estimates;

namespace SamplerGen.Simulation.Observers;

/// <summary>
/// Observes a function of the unit cube on groups of points. Each point is uniform, and those of a group are placed so that their errors
/// cancel. The groups are independent, so their spread gives the standard error.
/// </summary>
/// <param name="dimension">The length of a point.</param>
/// <param name="size">The points in a group.</param>
/// <param name="function">The function.</param>
/// <param name="input">What the user's own function is given at a point.</param>
internal abstract class DesignObserver(int dimension, int size, PointFunction function, Func<double[], object?> input) : Observer
{
    private const double BelowOne = 1 - 1.0 / (1L << 53);
    private const int HeadroomBits = 100;

    private readonly double[] _point = new double[dimension];

    protected int Size => size;

    /// <summary>An odd multiple of 2^-53: never 0 or 1, and 1 − u is another.</summary>
    public static double Open(Rng rng) => (long)(rng.NextUInt64() >> 11 | 1) / (double)(1L << 53);

    public sealed override void Observe(Rng rng, Chunk chunk, int count)
    {
        // Values are in units of a power of two near the first that is not zero, and of a new one whenever their squares could overflow.
        (int exponent, double unit, double limit) = (0, 1, 0);
        Span<double> means = chunk.Column(0, count), spreads = chunk.Column(1, count);
        for (int group = 0; group < count; group++)
        {
            (double mean, double squares) = (0, 0);
            for (int member = 0; member < size; member++)
            {
                Place(rng, member, _point);
                double value = function(_point);
                if (!(Math.Abs(value) <= limit))
                {
                    int next = double.IsFinite(value) ? Math.Max(Math.ILogB(value), -1022) : throw new BadValueException("function", value, (long)group * size + member, input([.. _point]));
                    (means[group], spreads[group]) = (mean, squares);
                    Rescale(means[..(group + 1)], exponent - next);
                    Rescale(spreads[..(group + 1)], 2 * (exponent - next));
                    (mean, squares) = (means[group], spreads[group]);
                    (exponent, unit, limit) = (next, Math.ScaleB(1, -next), Math.ScaleB(1, Math.Min(next + HeadroomBits, 1023)));
                }

                // The groups may be too few to show a tail, which they have if the single draws do.
                Extremes?.Add(value);
                double step = (value *= unit) - mean;
                mean += step / (member + 1);
                squares += step * (value - mean);
            }

            (means[group], spreads[group]) = (mean, squares / size);
        }

        (chunk.Exponents[0], chunk.Exponents[1]) = (exponent, 2 * exponent);

        static void Rescale(Span<double> values, int shift)
        {
            foreach (ref double value in values)
            {
                value = Math.ScaleB(value, shift);
            }
        }
    }

    protected static double InStratum(Rng rng, int stratum, int strata) => Math.Min((stratum + Open(rng)) / strata, BelowOne);

    /// <summary>Turns the point before into the next. A group's members come in order.</summary>
    protected abstract void Place(Rng rng, int member, Span<double> point);
}

internal sealed class AntitheticObserver(int dimension, PointFunction function, Func<double[], object?> input) : DesignObserver(dimension, 2, function, input)
{
    protected override void Place(Rng rng, int member, Span<double> point)
    {
        foreach (ref double u in point)
        {
            u = member == 0 ? Open(rng) : 1 - u;
        }
    }
}

/// <summary>One point in each cell of a grid.</summary>
internal sealed class StratifiedObserver(int dimension, int strata, int size, PointFunction function, Func<double[], object?> input) : DesignObserver(dimension, size, function, input)
{
    protected override void Place(Rng rng, int member, Span<double> point)
    {
        foreach (ref double u in point)
        {
            (member, int stratum) = Math.DivRem(member, strata);
            u = InStratum(rng, stratum, strata);
        }
    }
}

/// <summary>One point in each slice of each axis, matched at random.</summary>
internal sealed class LatinObserver(int dimension, int size, PointFunction function, Func<double[], object?> input) : DesignObserver(dimension, size, function, input)
{
    private readonly int[] _slices = new int[dimension * size];

    // Fisher and Yates's shuffle, a step a point. The order starts afresh, so that a group depends on its own words alone.
    protected override void Place(Rng rng, int member, Span<double> point)
    {
        for (int axis = 0; axis < point.Length; axis++)
        {
            Span<int> slices = _slices.AsSpan(axis * Size, Size);
            for (int i = 0; member == 0 && i < slices.Length; i++)
            {
                slices[i] = i;
            }

            int pick = rng.Next(member, Size);
            (slices[member], slices[pick]) = (slices[pick], slices[member]);
            point[axis] = InStratum(rng, slices[member], Size);
        }
    }
}

/// <summary>A function on uniform points of a box, times the box's volume.</summary>
internal sealed class BoxObserver(PointFunction function, double[] low, double[] high, double volume, Func<double[], object?> input) : Observer
{
    private readonly double[] _point = new double[low.Length];

    public override void Observe(Rng rng, Chunk chunk, int count)
    {
        Span<double> column = chunk.Column(0, count);
        for (int i = 0; i < column.Length; i++)
        {
            // The ends are left out, since an integrand often has no value there.
            for (int axis = 0; axis < _point.Length; axis++)
            {
                double x = low[axis] + DesignObserver.Open(rng) * (high[axis] - low[axis]);
                _point[axis] = x <= low[axis] ? Math.BitIncrement(low[axis]) : x >= high[axis] ? Math.BitDecrement(high[axis]) : x;
            }

            column[i] = volume * function(_point);
            if (!double.IsFinite(column[i]))
            {
                throw new BadValueException("function, times the volume,", column[i], i, input([.. _point]));
            }
        }
    }
}

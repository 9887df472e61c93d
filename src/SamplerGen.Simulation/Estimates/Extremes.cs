using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SamplerGen.Simulation.Estimates;

/// <summary>Gathers the largest and the smallest values of a run. Which those are does not depend on the order in which they come.</summary>
/// <param name="draws">The length of a run, which sets how many values are kept.</param>
internal sealed class Extremes(long draws)
{
    private const double LeastNormal = 2.2250738585072014E-308;

    // The smallest values are kept as their negatives. All are in units of 2 to the exponent.
    private readonly TopValues _upper = new(Tails.Kept(draws)), _lower = new(Tails.Kept(draws));
    private long _count, _exponent = Moments.NoExponent;

    /// <summary>For a run whose values all have the exponent zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value)
    {
        (_count, _exponent) = (_count + 1, 0);
        if (value > _upper.Floor || -value > _lower.Floor)
        {
            Offer(value, 0);
        }
    }

    public void Add(ReadOnlySpan<double> values, long exponent)
    {
        long shift = Admit(values.Length, exponent);
        ReadOnlySpan<Vector256<double>> rows = MemoryMarshal.Cast<double, Vector256<double>>(values);
        Vector256<double> high = Vector256.Create(Moments.Scale(_upper.Floor, -shift)), low = Vector256.Create(-Moments.Scale(_lower.Floor, -shift));
        for (int row = Skip(rows, 0, low, high); row < rows.Length; row = Skip(rows, row + 1, low, high))
        {
            for (uint lanes = Outside(rows[row], low, high).ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
            {
                Offer(values[4 * row + BitOperations.TrailingZeroCount(lanes)], shift);
            }
        }

        foreach (double value in values[(4 * rows.Length)..])
        {
            Offer(value, shift);
        }
    }

    public void Add(Extremes other) => Add(other._count, other._exponent, other._upper.Values, other._lower.Values);

    public void Add(Tails other) => Add(other.Count, other.Exponent, other.Upper, other.Lower);

    /// <summary>Starts again, to gather only what could join another's values.</summary>
    public void RestartFor(Extremes other)
    {
        (_count, _exponent) = (0, other._exponent);
        _upper.RestartFor(other._upper);
        _lower.RestartFor(other._lower);
    }

    public Tails ToTails() => new(_count, _exponent, _upper.ToSorted(), _lower.ToSorted());

    // Nearly all of a long run is passed over here, four rows at a time.
    private static int Skip(ReadOnlySpan<Vector256<double>> rows, int row, Vector256<double> low, Vector256<double> high)
    {
        while (row + 4 <= rows.Length && rows.Slice(row, 4) is var four
            && (Outside(four[0], low, high) | Outside(four[1], low, high) | Outside(four[2], low, high) | Outside(four[3], low, high))
                .ExtractMostSignificantBits() == 0)
        {
            row += 4;
        }

        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Outside(Vector256<double> row, Vector256<double> low, Vector256<double> high) =>
        Vector256.LessThan(row, low) | Vector256.GreaterThan(row, high);

    // A subnormal counts as zero, since its rounding would depend on the steps by which it was scaled.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Scaled(double value, long shift) => Moments.Scale(value, shift) is var scaled && Math.Abs(scaled) >= LeastNormal ? scaled : 0;

    private void Offer(double value, long shift)
    {
        value = Scaled(value, shift);
        _upper.Add(value);
        _lower.Add(0 - value);
    }

    private void Add(long count, long exponent, ReadOnlySpan<double> upper, ReadOnlySpan<double> lower)
    {
        long shift = Admit(count, exponent);
        foreach (double value in upper)
        {
            _upper.Add(Scaled(value, shift));
        }

        foreach (double value in lower)
        {
            _lower.Add(Scaled(value, shift));
        }
    }

    // Takes the larger unit, and returns the shift that brings the new values to it.
    private long Admit(long count, long exponent)
    {
        if (exponent > _exponent)
        {
            Rescale(_exponent - exponent);
            _exponent = exponent;
        }

        _count += count;
        return exponent - _exponent;
    }

    private void Rescale(long shift)
    {
        _upper.Apply(value => Scaled(value, shift));
        _lower.Apply(value => Scaled(value, shift));
    }
}

using MathNet.Numerics.Distributions;

namespace SamplerGen.Tests.Randomness;

internal static class Draws
{
    /// <summary>The chance that one check of a sound generator fails. The tests of this folder make under 500, with fixed seeds.</summary>
    private const double FalseAlarmRate = 1e-7;

    public static ulong[] Draw(this Rng rng, int count) => [.. Enumerable.Range(0, count).Select(_ => rng.NextUInt64())];

    /// <summary>Pearson's test that values from 0 to <paramref name="cells"/> - 1 are equally likely.</summary>
    public static void AssertUniform(IEnumerable<int> values, int cells)
    {
        int[] counts = new int[cells];
        foreach (int value in values)
        {
            counts[value]++;
        }

        double expected = counts.Average();
        double statistic = counts.Sum(count => (count - expected) * (count - expected) / expected);
        Assert.InRange(ChiSquared.CDF(cells - 1, statistic), 0, 1 - FalseAlarmRate);
    }

    /// <summary>The bytes allocated by a second run, when all that is set up once has been.</summary>
    public static long AllocatedBy(Action action)
    {
        action();
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}

using MathNet.Numerics.Distributions;

namespace SamplerGen.Benchmarks.Speed;

/// <summary>The rejection loops that a user would write by hand, with the same envelopes and their best bounds.</summary>
internal static class PlainLoops
{
    public static void NormalUnderCauchy(Random random, double[] values)
    {
        foreach (ref double x in values.AsSpan())
        {
            do
            {
                x = Cauchy.Sample(random, 0, 1);
            }
            while (random.NextDouble() * 1.5203470 * Cauchy.PDF(0, 1, x) > Math.Exp(-x * x / 2) / Math.Sqrt(2 * Math.PI));
        }
    }

    public static void HalfNormal(Random random, double[] values)
    {
        foreach (ref double x in values.AsSpan())
        {
            do
            {
                x = Exponential.Sample(random, 1);
            }
            while (random.NextDouble() * 1.3154893 * Exponential.PDF(1, x) > 2 * Math.Exp(-x * x / 2) / Math.Sqrt(2 * Math.PI));
        }
    }

    public static void Semicircle(Random random, double[] values)
    {
        foreach (ref double x in values.AsSpan())
        {
            do
            {
                x = ContinuousUniform.Sample(random, -1, 1);
            }
            while (random.NextDouble() > Math.Sqrt(1 - x * x));
        }
    }
}

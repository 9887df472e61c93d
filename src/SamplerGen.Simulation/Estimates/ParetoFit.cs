using SamplerGen.Numerics;

namespace SamplerGen.Simulation.Estimates;

/// <summary>
/// A generalised Pareto law, fitted by maximum likelihood to the excesses y of the largest values over the next. Its tail is
/// (1 + τy)^(−1/ξ), so neither an offset nor a scale matters. The tail index is 1/ξ, and the variance is infinite from ξ = 1/2 on.
/// </summary>
/// <param name="Count">The number of excesses.</param>
/// <param name="Shape">ξ. From k values its standard deviation is about (1 + ξ) / √k.</param>
/// <param name="Holds">
/// False if an exponential law is far likelier for the 8, 16, 32, … largest values, as when they meet a bound or are a second, wider population.
/// </param>
internal readonly record struct ParetoFit(int Count, double Shape, bool Holds)
{
    /// <summary>With fewer values, the likelihood of a light tail too often peaks at a large shape.</summary>
    public const int FewestValues = 32;

    // Against a right fit, the logarithm of a likelihood ratio passes this about once in 10,000 times, at one j or another.
    private const int FewestCompared = 8;
    private const double MostRatio = 9.5;

    // At the median τ is 2^ξ − 1, so this stands for a tail index of 7.
    private const double LeastRate = 0.1;
    private const int Halvings = 8;

    // A rate times an excess, times a product that is not yet full, stays inside the doubles.
    private const double Huge = 1e100;

    /// <summary>The fit to the first k of some falling values. It is null if they are too few, or their tail is plainly light.</summary>
    /// <param name="values">More than k.</param>
    /// <param name="k">At most some thousands.</param>
    /// <param name="worth">The independent values that each is worth.</param>
    public static ParetoFit? Of(double[] values, int k, double worth)
    {
        int count = Array.IndexOf(values, values[k]);
        if (count < FewestValues)
        {
            return null;
        }

        // Values that tie with the threshold are left out, and it moves halfway to the next, as befits a lattice.
        // The excesses are in units of their median.
        double half = count == k ? values[k] / 2 : values[k] / 4 + values[count - 1] / 4, median = values[count / 2] / 2 - half;
        Span<double> excesses = stackalloc double[count];
        for (int i = 0; i < count; i++)
        {
            excesses[i] = Math.Min((values[i] / 2 - half) / median, Huge);
        }

        double rate = LeastRate, step = 2;
        if (!Rises(excesses, rate))
        {
            return null;
        }

        while (rate < Huge && Rises(excesses, rate * step))
        {
            rate *= step;
        }

        for (int i = 0; i < Halvings; i++)
        {
            rate *= Rises(excesses, rate * (step = Math.Sqrt(step))) ? step : 1;
        }

        double shape = MeanLog(excesses, rate, out _);
        return new ParetoFit(count, shape, HoldsThroughout(excesses, rate, shape, worth));
    }

    // For a given τ the likeliest ξ is the mean of ln(1 + τy). That likelihood rises with τ while (1 + ξ) · mean 1/(1 + τy) is above 1.
    private static bool Rises(ReadOnlySpan<double> excesses, double rate) => (1 + MeanLog(excesses, rate, out double reciprocal)) * reciprocal > 1;

    // Beyond a higher threshold t the fit is the same law, with the rate τ / (1 + τt).
    private static bool HoldsThroughout(ReadOnlySpan<double> excesses, double rate, double shape, double worth)
    {
        for (int j = FewestCompared; j < excesses.Length; j *= 2)
        {
            (double start, double mean) = (1 + rate * excesses[j], 0);
            foreach (double excess in excesses[..j])
            {
                mean += (excess - excesses[j]) / j;
            }

            double hill = MeanLog(excesses[..j], rate, out _) - Elementary.Log(start);
            if (j * worth * ((1 + 1 / shape) * hill - 1 - Elementary.Log(mean * (rate / start) / shape)) > MostRatio)
            {
                return false;
            }
        }

        return true;
    }

    // The terms are multiplied, so that one logarithm serves hundreds.
    private static double MeanLog(ReadOnlySpan<double> excesses, double rate, out double meanReciprocal)
    {
        (double logs, double product, double reciprocals) = (0, 1, 0);
        foreach (double excess in excesses)
        {
            double term = 1 + rate * excess;
            (product, reciprocals) = (product * term, reciprocals + 1 / term);
            if (product > Huge)
            {
                (logs, product) = (logs + Elementary.Log(product), 1);
            }
        }

        meanReciprocal = reciprocals / excesses.Length;
        return (logs + Elementary.Log(product)) / excesses.Length;
    }
}

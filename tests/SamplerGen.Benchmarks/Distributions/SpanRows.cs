using SamplerGen.Benchmarks.Speed;
using SamplerGen.Distributions;
using Peer = MathNet.Numerics.Distributions;

namespace SamplerGen.Benchmarks.Distributions;

/// <summary>The static fills with parameters for each value. A row's name has the range of its first parameter.</summary>
internal static class SpanRows
{
    private static readonly double[] s_locations = Spread(1, 10), s_scales = Spread(0.5, 2), s_shapes = Spread(1.5, 50);
    private static readonly double[] s_smallShapes = Spread(0.2, 5), s_shares = Spread(0.1, 0.9);

    public static IReadOnlyList<(string Name, double[] Means)> PoissonMeans { get; } =
    [
        .. new[] { (0.5, 5), (1, 30), (10, 100), (100.0, 10000) }
            .Select(range => ($"Poisson-each-{range.Item1}-{range.Item2}", Spread(range.Item1, range.Item2))),
    ];

    public static IReadOnlyList<FamilyRow> All { get; } =
    [
        FamilyRow.OfSpans(
            "Normal-each",
            (rng, values) => Normal.Fill(rng, values, s_locations, s_scales),
            (rng, i) => new Normal(s_locations[i], s_scales[i]).Sample(rng),
            (random, i) => Peer.Normal.Sample(random, s_locations[i], s_scales[i])),
        FamilyRow.OfSpans(
            "Exponential-each",
            (rng, values) => Exponential.FillWithRate(rng, values, s_scales),
            (rng, i) => Exponential.WithRate(s_scales[i]).Sample(rng),
            (random, i) => Peer.Exponential.Sample(random, s_scales[i])),
        OfGamma("Gamma-each-0.2-5", s_smallShapes),
        OfGamma("Gamma-each-1.5-50", s_shapes),
        FamilyRow.OfSpans(
            "Beta-each-1.5-50",
            (rng, values) => Beta.Fill(rng, values, s_shapes, s_locations),
            (rng, i) => new Beta(s_shapes[i], s_locations[i]).Sample(rng),
            (random, i) => Peer.Beta.Sample(random, s_shapes[i], s_locations[i])),
        .. PoissonMeans.Select(row => FamilyRow.OfSpans(
            row.Name,
            (rng, values) => Poisson.Fill(rng, values, row.Means),
            (rng, i) => (int)new Poisson(row.Means[i]).Sample(rng),
            (random, i) => Peer.Poisson.Sample(random, row.Means[i]))),
        OfBinomial(5, 50),
        OfBinomial(100, 1000),
    ];

    private static FamilyRow OfGamma(string name, double[] shapes) => FamilyRow.OfSpans(
        name,
        (rng, values) => Gamma.FillWithRate(rng, values, shapes, s_scales),
        (rng, i) => Gamma.WithRate(shapes[i], s_scales[i]).Sample(rng),
        (random, i) => Peer.Gamma.Sample(random, shapes[i], s_scales[i]));

    private static FamilyRow OfBinomial(int least, int most)
    {
        int[] trials = [.. Spread(least, most).Select(x => (int)x)];
        return FamilyRow.OfSpans(
            $"Binomial-each-{least}-{most}",
            (rng, values) => Binomial.Fill(rng, values, trials, s_shares),
            (rng, i) => (int)new Binomial(trials[i], s_shares[i]).Sample(rng),
            (random, i) => Peer.Binomial.Sample(random, s_shares[i], trials[i]));
    }

    // Uniform in the logarithm, in random order.
    private static double[] Spread(double min, double max)
    {
        var random = new Random((int)(100 * min + max));
        return [.. Enumerable.Range(0, SamplingBenchmarks.ValuesPerCall).Select(_ => min * Math.Pow(max / min, random.NextDouble()))];
    }
}

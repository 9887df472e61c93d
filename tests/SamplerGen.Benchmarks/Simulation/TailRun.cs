using SamplerGen.Distributions;
using SamplerGen.Simulation;

namespace SamplerGen.Benchmarks.Simulation;

/// <summary>How often a mean gets a warning, for laws with and without a finite variance.</summary>
internal static class TailRun
{
    private const int Seeds = 1000;

    private static readonly long[] s_counts = [2000, 10_000, 100_000];
    private static readonly Normal s_z = new(0, 1);

    private static readonly (string Name, Experiment Mean)[] s_rows =
    [
        ("Cauchy", Mean(new Cauchy(0, 1))),
        .. new[] { 1.2, 1.5, 1.8, 2, 2.5, 3, 4 }.Select(index => ($"Pareto, index {index}", Mean(new Pareto(1, index)))),
        ("Student's t, 5 degrees", Mean(new StudentT(5))),
        ("Lognormal, σ = 1.5", Mean(new LogNormal(0, 1.5))),
        ("Lognormal, σ = 1", Mean(new LogNormal(0, 1))),
        ("Normal, 1% of it ten times as wide", Experiment.Mean(rng => s_z.Sample(rng) * (rng.Next(100) == 0 ? 10 : 1))),
        ("Indicator of Z > 3", Experiment.Mean(s_z, z => z > 3 ? 1 : 0)),
        ("Normal", Mean(s_z)),
        ("Exponential", Mean(Exponential.WithMean(1))),
        ("Uniform", Mean(new Uniform(0, 1))),
        ("Poisson, mean 3", Experiment.Mean(new Poisson(3), k => k)),
    ];

    public static void Run()
    {
        Console.WriteLine($"Of {Seeds:N0} seeds, those with any warning, and in brackets those whose only fault is the tail index:");
        Markdown.PrintTable(
            ["Law", .. s_counts.Select(count => $"{count:N0} draws")],
            s_rows.Select(row => (string[])[row.Name, .. s_counts.Select(count => Warned(row.Mean, count))]));
    }

    private static Experiment Mean(ISampler<double> law) => Experiment.Mean(law, x => x);

    private static string Warned(Experiment mean, long count)
    {
        string[] warnings = [.. Enumerable.Range(0, Seeds).Select(seed => mean.Run(count, (ulong)seed).Warning).OfType<string>()];
        return $"{warnings.Length:N0} ({warnings.Count(warning => warning.Contains("tail index", StringComparison.Ordinal))})";
    }
}

namespace SamplerGen.Benchmarks.Distributions;

/// <summary>How MKL draws the law of a row.</summary>
/// <param name="Function">The name of its function.</param>
/// <param name="Methods">The names of that function's methods, in the order of their numbers.</param>
/// <param name="Arguments">What follows the destination.</param>
internal sealed record MklLaw(string Function, string[] Methods, params object[] Arguments)
{
    private static readonly string[] s_inversion = ["ICDF"];

    /// <summary>By the name of the row.</summary>
    public static IReadOnlyDictionary<string, MklLaw> All { get; } = Laws().ToDictionary();

    public bool DrawsInts => Function.StartsWith("vi", StringComparison.Ordinal);

    /// <summary>Turns its value into ours where the conventions differ. That is not timed.</summary>
    public Func<double, double> ToOurs { get; init; } = x => x;

    private static IEnumerable<(string, MklLaw)> Laws() =>
    [
        ("Uniform", new("vdRngUniform", ["STD"], 2.0, 5.0)),
        ("Normal", new("vdRngGaussian", ["BOXMULLER", "BOXMULLER2", "ICDF"], 1.0, 2.0)),
        ("LogNormal", new("vdRngLognormal", ["BOXMULLER2", "ICDF"], 1.0, 0.5, 0.0, 1.0)),
        ("Exponential", new("vdRngExponential", s_inversion, 0.0, 0.5)),
        ("Laplace", new("vdRngLaplace", s_inversion, 1.0, 2.0)),
        ("Cauchy", new("vdRngCauchy", s_inversion, 1.0, 2.0)),
        ("Gumbel", new("vdRngGumbel", s_inversion, -1.0, 2.0) { ToOurs = x => -x }),
        ("Weibull", new("vdRngWeibull", s_inversion, 1.5, 0.0, 2.0)),
        ("Rayleigh", new("vdRngRayleigh", s_inversion, 0.0, 2 * Math.Sqrt(2))),
        .. new[] { 0.5, 1.5, 7.7 }.Select(shape => ($"Gamma-{shape}", new MklLaw("vdRngGamma", ["GNORM"], shape, 0.0, 0.5))),
        ("Beta-0.5-0.5", new("vdRngBeta", ["CJA"], 0.5, 0.5, 0.0, 1.0)),
        ("Beta-2.7-6.3", new("vdRngBeta", ["CJA"], 2.7, 6.3, 0.0, 1.0)),

        // Its own chi-squared takes only whole degrees of freedom.
        ("ChiSquared", new("vdRngGamma", ["GNORM"], 2.25, 0.0, 2.0)),
        ("Bernoulli", new("viRngBernoulli", s_inversion, 0.3)),
        ("DiscreteUniform", new("viRngUniform", ["STD"], 1, 1001)),
        ("Geometric", new("viRngGeometric", s_inversion, 0.1) { ToOurs = x => x + 1 }),
        .. new[] { 1, 4, 5.5, 6, 20, 40, 1e4 }.Select(mean => ($"Poisson-{mean}", new MklLaw("viRngPoisson", ["PTPE", "POISNORM"], mean))),
        .. new[] { 10, 50, 100, 1000 }.Select(n => ($"Binomial-{n}", new MklLaw("viRngBinomial", ["BTPE"], n, 0.3))),
        .. new[] { 3.0, 50 }.Select(r => ($"NegativeBinomial-{r}", new MklLaw("viRngNegbinomial", ["NBAR"], r, 0.4))),
        .. new[] { 5, 100 }.Select(n => ($"Hypergeometric-{n}", new MklLaw("viRngHypergeometric", ["H2PE"], 1000, n, 300))),
        .. SpanRows.PoissonMeans.Select(row => (row.Name, new MklLaw("viRngPoissonV", ["POISNORM"], row.Means))),
    ];
}

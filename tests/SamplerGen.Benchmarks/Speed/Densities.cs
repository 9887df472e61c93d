namespace SamplerGen.Benchmarks.Speed;

/// <summary>Met by the generated members.</summary>
internal interface IStaticSampler
{
    static abstract double Sample(Rng rng);
}

// unuran_driver.c has the same five densities.

[Sampler]
internal partial struct Normal : IStaticSampler
{
    [Density]
    private static double Pdf(double x) => Math.Exp(-x * x / 2);
}

[Sampler(Min = 0)]
internal partial struct Gamma : IStaticSampler
{
    [Density]
    private static double Pdf(double x) => Math.Pow(x, 6.7) * Math.Exp(-x);
}

[Sampler(Min = 0, Max = 1)]
internal partial struct Beta : IStaticSampler
{
    [Density]
    private static double Pdf(double x) => Math.Pow(x, 1.7) * Math.Pow(1 - x, 5.3);
}

[Sampler]
internal partial struct StudentT : IStaticSampler
{
    [Density]
    private static double Pdf(double x) => Math.Pow(1 + x * x / 3, -2);
}

[Sampler]
internal partial struct ManyModes : IStaticSampler
{
    [Density]
    private static double Pdf(double x) =>
        Math.Exp(-x * x / 2) * (Math.Pow(Math.Sin(6 * x), 2) + 3 * Math.Pow(Math.Cos(x) * Math.Sin(4 * x), 2) + 1);
}

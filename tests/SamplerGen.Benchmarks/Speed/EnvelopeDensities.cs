namespace SamplerGen.Benchmarks.Speed;

[Sampler]
[Envelope(typeof(StandardCauchy))]
internal partial struct NormalUnderCauchy : IStaticSampler
{
    [Density]
    private static double Pdf(double x) => Math.Exp(-x * x / 2);
}

[Sampler(Min = 0)]
[Envelope(typeof(StandardExponential))]
internal partial struct HalfNormal : IStaticSampler
{
    [Density]
    private static double Pdf(double x) => Math.Exp(-x * x / 2);
}

[Sampler(Min = -1, Max = 1)]
[Envelope(typeof(StandardUniform), Location = -1, Scale = 2)]
internal partial struct Semicircle : IStaticSampler
{
    [Density]
    private static double Pdf(double x) => Math.Sqrt(1 - x * x);
}

[Sampler(Method = SamplingMethod.TransformedDensityRejection)]
internal partial struct NormalByTangents : IStaticSampler
{
    [Density]
    private static double Pdf(double x) => Math.Exp(-x * x / 2);
}

[Sampler(Min = 0, Method = SamplingMethod.TransformedDensityRejection)]
internal partial struct GammaByTangents : IStaticSampler
{
    [Density]
    private static double Pdf(double x) => Math.Pow(x, 6.7) * Math.Exp(-x);
}

namespace SamplerGen.Benchmarks.Speed;

[Sampler(Method = SamplingMethod.Inversion)]
internal partial struct NormalByInversion : IStaticSampler
{
    [Density]
    private static double Pdf(double x) => Math.Exp(-x * x / 2);
}

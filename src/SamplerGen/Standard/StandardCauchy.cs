namespace SamplerGen;

/// <summary>The Cauchy distribution with median 0 and quartiles at −1 and 1.</summary>
[Sampler]
public static partial class StandardCauchy
{
    [Density]
    private static double Pdf(double x) => 1 / (1 + x * x);
}

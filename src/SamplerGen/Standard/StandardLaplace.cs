namespace SamplerGen;

/// <summary>The Laplace distribution with median 0 and scale 1, so with variance 2.</summary>
[Sampler]
public static partial class StandardLaplace
{
    [LogDensity]
    private static double LogPdf(double x) => -Math.Abs(x);
}

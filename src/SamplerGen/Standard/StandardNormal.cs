namespace SamplerGen;

/// <summary>The normal distribution with mean 0 and standard deviation 1.</summary>
[Sampler]
public static partial class StandardNormal
{
    [LogDensity]
    private static double LogPdf(double x) => -x * x / 2;
}

namespace SamplerGen;

/// <summary>The exponential distribution with mean 1.</summary>
[Sampler(Min = 0)]
public static partial class StandardExponential
{
    [LogDensity]
    private static double LogPdf(double x) => -x;
}

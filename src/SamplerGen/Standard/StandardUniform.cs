namespace SamplerGen;

/// <summary>The uniform distribution from 0 to 1. It never gives 1, as a double or as a float.</summary>
[Sampler(Min = 0, Max = 1)]
public static partial class StandardUniform
{
    [Density]
    private static double Pdf(double x) => x < 1 ? 1 : 0;
}

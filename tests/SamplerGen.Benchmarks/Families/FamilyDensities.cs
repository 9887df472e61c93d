namespace SamplerGen.Benchmarks.Families;

/// <summary>The cosine of a Compton scattering angle, for a photon's energy in electron masses.</summary>
[Sampler(Min = -1, Max = 1)]
internal static partial class KleinNishina
{
    [Density]
    private static double F(double cosine, [Between(0.002, 20)] double energy)
    {
        double kept = 1 / (1 + energy * (1 - cosine));
        return kept * kept * (kept + 1 / kept - (1 - cosine * cosine));
    }
}

[Sampler(Min = -1, Max = 1)]
internal static partial class HenyeyGreenstein
{
    [Density]
    private static double F(double cosine, [Between(-0.99, 0.99)] double g) => (1 - g * g) / Math.Pow(1 + g * g - 2 * g * cosine, 1.5);
}

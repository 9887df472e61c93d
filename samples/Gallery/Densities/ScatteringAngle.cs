using SamplerGen;

namespace Gallery.Densities;

/// <summary>The angle, in radians, through which haze turns a photon: the Henyey-Greenstein phase function.</summary>
[Sampler(Min = 0, Max = Math.PI)]
internal static partial class ScatteringAngle
{
    private const double Anisotropy = 0.7;

    // The sine is the solid angle of the cone of directions at this angle.
    [Density]
    private static double PerAngle(double angle) =>
        Math.Sin(angle) / Math.Pow(1 + Anisotropy * Anisotropy - 2 * Anisotropy * Math.Cos(angle), 1.5);
}

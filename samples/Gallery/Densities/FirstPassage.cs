using SamplerGen;

namespace Gallery.Densities;

/// <summary>
/// Lévy's law: the time, in seconds, that a diffusing particle takes to first reach a wall.
/// The tail is so heavy that the mean is infinite.
/// </summary>
[Sampler(Min = 0)]
internal static partial class FirstPassage
{
    private const double Distance = 1e-6;
    private const double Diffusivity = 0.5e-12;

    [Density]
    private static double Levy(double time) => Math.Pow(time, -1.5) * Math.Exp(-Distance * Distance / (4 * Diffusivity * time));
}

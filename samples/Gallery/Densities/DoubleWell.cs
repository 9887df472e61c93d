using SamplerGen;

namespace Gallery.Densities;

/// <summary>The Boltzmann distribution of a particle in a tilted double well, with energies in units of kT.</summary>
[Sampler]
internal static partial class DoubleWell
{
    private const double Barrier = 2.5;
    private const double Tilt = 0.4;

    [LogDensity]
    private static double LogWeight(double x) => -Energy(x);

    private static double Energy(double x) => Barrier * Math.Pow(x * x - 1, 2) + Tilt * x;
}

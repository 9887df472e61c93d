using SamplerGen;

namespace Gallery.Densities;

/// <summary>Planck's law: the wavelength, in metres, at which the Sun emits a given joule.</summary>
[Sampler(Min = 0)]
internal static partial class Sunlight
{
    private const double Planck = 6.62607015e-34;
    private const double LightSpeed = 299_792_458;
    private const double Boltzmann = 1.380649e-23;
    private const double Temperature = 5772;

    [Density]
    private static double Radiance(double wavelength) =>
        2 * Planck * LightSpeed * LightSpeed / Math.Pow(wavelength, 5)
        / (Math.Exp(Planck * LightSpeed / (wavelength * Boltzmann * Temperature)) - 1);
}

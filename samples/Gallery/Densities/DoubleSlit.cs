using SamplerGen;

namespace Gallery.Densities;

/// <summary>Where a photon lands behind two slits, in metres from the middle of the screen.</summary>
[Sampler(Min = -0.02, Max = 0.02)]
internal static partial class DoubleSlit
{
    private const double Wavelength = 633e-9;
    private const double SlitWidth = 40e-6;
    private const double SlitSpacing = 160e-6;
    private const double ScreenDistance = 1;

    // The quotient is 0/0 in the very middle. One point has no probability, so that needs no special case.
    [Density]
    private static double Intensity(double position)
    {
        double phase = Math.PI * position / (Wavelength * ScreenDistance);
        double amplitude = Math.Cos(SlitSpacing * phase) * Math.Sin(SlitWidth * phase) / (SlitWidth * phase);
        return amplitude * amplitude;
    }
}

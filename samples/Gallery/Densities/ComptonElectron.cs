using SamplerGen;

namespace Gallery.Densities;

/// <summary>
/// The energy, in keV, that a caesium-137 gamma ray gives an electron, by the Klein-Nishina formula.
/// It drops to zero at the Compton edge, which the compiler finds from the code.
/// </summary>
[Sampler(Min = 0)]
internal static partial class ComptonElectron
{
    private const double PhotonEnergy = 661.657;
    private const double ElectronRestEnergy = 510.999;
    private const double Alpha = PhotonEnergy / ElectronRestEnergy;
    private const double Edge = PhotonEnergy * 2 * Alpha / (1 + 2 * Alpha);

    [Density]
    private static double KleinNishina(double energy)
    {
        if (energy > Edge)
        {
            return 0;
        }

        double kept = 1 - energy / PhotonEnergy;
        double cosine = 1 - (1 / kept - 1) / Alpha;
        return kept + 1 / kept - 1 + cosine * cosine;
    }
}

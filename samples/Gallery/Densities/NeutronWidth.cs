using SamplerGen;

namespace Gallery.Densities;

/// <summary>The Porter-Thomas law: the width of a neutron resonance, over the mean width. It is infinite at zero.</summary>
[Sampler(Min = 0)]
internal static partial class NeutronWidth
{
    [Density]
    private static double PorterThomas(double width) => Math.Exp(-width / 2) / Math.Sqrt(width);
}

using System.Runtime.CompilerServices;
using SamplerGen.CompilerServices;
using SamplerGen.Numerics;

namespace SamplerGen.Kernels;

/// <summary>
/// The object behind <c>Instance</c> for a member with a location and a scale. Its mass follows from its standard member's.
/// </summary>
internal sealed class LocationScaleSampler<TKernel>(TKernel kernel, LocationScaleMember member) : DensitySampler<double>(info: null)
    where TKernel : struct, IKernel<double>
{
    private StrongBox<Wide>? _mass;

    private Wide Mass => (_mass ??= new(member.Mass)).Value;

    public override double Sample(Rng rng) => kernel.FromBits(RandomWords.Next(rng));

    public override void Fill(Rng rng, Span<double> destination) => kernel.Fill(rng, destination);

    public override int CountTrials(ulong bits) => kernel.CountTrials(bits);

    private protected override SamplerInfo Describe() => new(kernel.Density, Mass, member.StandardInfo);

    private protected override Wide DensityAt(double x) => kernel.Density.Everywhere(x, Mass, member.Values);
}

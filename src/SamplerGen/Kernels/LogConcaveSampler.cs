using System.Numerics;
using SamplerGen.CompilerServices;
using SamplerGen.Numerics;

namespace SamplerGen.Kernels;

/// <summary>
/// The object behind <c>Instance</c> for one member of a log-concave family. Its masses are summed when that is first needed.
/// </summary>
internal sealed class LogConcaveSampler<TKernel, T>(TKernel kernel, LogConcaveMember member) : DensitySampler<T>(info: null)
    where TKernel : struct, IKernel<T>
    where T : INumberBase<T>
{
    private readonly Lazy<Wide> _total = new(() => member.Mass.Peak * member.Mass.Total(), LazyThreadSafetyMode.PublicationOnly);

    public override T Sample(Rng rng) => kernel.FromBits(RandomWords.Next(rng));

    public override void Fill(Rng rng, Span<T> destination) => kernel.Fill(rng, destination);

    public override int CountTrials(ulong bits) => kernel.CountTrials(bits);

    private protected override SamplerInfo Describe() => new(member.Mass.Density, _total.Value, member.Mass.Peak * member.Area);

    private protected override Wide DensityAt(T x) => member.Mass.At(double.CreateTruncating(x), _total.Value);
}

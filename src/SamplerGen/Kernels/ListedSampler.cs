using SamplerGen.CompilerServices;
using SamplerGen.Numerics;

namespace SamplerGen.Kernels;

/// <summary>The object behind <c>Instance</c> for listed outcomes.</summary>
internal sealed class ListedDensitySampler<TKernel, T>(TKernel kernel, DensitySampler<int> indices, OutcomeIndex<T> index) : DensitySampler<T>(indices.Info)
    where TKernel : struct, IKernel<T>
    where T : notnull
{
    public override T Sample(Rng rng) => kernel.FromBits(RandomWords.Next(rng));

    public override void Fill(Rng rng, Span<T> destination) => kernel.Fill(rng, destination);

    public override int CountTrials(ulong bits) => kernel.CountTrials(bits);

    private protected override Wide DensityAt(T x) => index.Mass(x, indices);
}

/// <summary>The object behind <c>Instance</c> for listed outcomes that are drawn in order.</summary>
internal sealed class ListedInvertibleSampler<TKernel, T>(TKernel kernel, InvertibleDensitySampler<int> indices, OutcomeIndex<T> index)
    : InvertibleDensitySampler<T>(indices.Info)
    where TKernel : struct, IKernel<T>
    where T : notnull
{
    public override T Sample(Rng rng) => kernel.FromBits(RandomWords.Next(rng));

    public override void Fill(Rng rng, Span<T> destination) => kernel.Fill(rng, destination);

    public override int CountTrials(ulong bits) => 1;

    public override T Quantile(double u) => index[indices.Quantile(u)];

    public override double Cdf(T x) => index.LastUpTo(x) is int last ? indices.Cdf(last) : double.NaN;

    private protected override Wide DensityAt(T x) => index.Mass(x, indices);
}

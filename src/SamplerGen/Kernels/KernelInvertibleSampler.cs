using System.Numerics;
using SamplerGen.CompilerServices;
using SamplerGen.Numerics;

namespace SamplerGen.Kernels;

/// <summary>The object behind <c>Instance</c> for inversion.</summary>
internal sealed class KernelInvertibleSampler<TKernel, T>(TKernel kernel) : InvertibleSampler<T>(new SamplerInfo(kernel.Density))
    where TKernel : struct, IInvertibleKernel<T>
{
    public override T Sample(Rng rng) => kernel.FromBits(RandomWords.Next(rng));

    public override void Fill(Rng rng, Span<T> destination) => kernel.Fill(rng, destination);

    public override int CountTrials(ulong bits) => 1;

    public override T Quantile(double u) => kernel.Quantile(Probability.Checked(u));

    public override double Cdf(T x) => kernel.Cdf(x);
}

/// <summary>The object behind <c>Instance</c> for inversion, where the density is in the table.</summary>
internal sealed class KernelInvertibleDensitySampler<TKernel, T>(TKernel kernel) : InvertibleDensitySampler<T>(new SamplerInfo(kernel.Density))
    where TKernel : struct, IInvertibleKernel<T>
    where T : INumberBase<T>
{
    public override T Sample(Rng rng) => kernel.FromBits(RandomWords.Next(rng));

    public override void Fill(Rng rng, Span<T> destination) => kernel.Fill(rng, destination);

    public override int CountTrials(ulong bits) => 1;

    public override T Quantile(double u) => kernel.Quantile(Probability.Checked(u));

    public override double Cdf(T x) => kernel.Cdf(x);

    private protected override Wide DensityAt(T x) => kernel.Density.Everywhere(double.CreateTruncating(x));
}

internal static class Probability
{
    public static double Checked(double u) => u is >= 0 and <= 1 ? u : throw new ArgumentOutOfRangeException(nameof(u), u, "A probability is from 0 to 1.");
}

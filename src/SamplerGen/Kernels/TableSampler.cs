using System.Numerics;
using SamplerGen.CompilerServices;
using SamplerGen.Numerics;

namespace SamplerGen.Kernels;

/// <summary>The object behind <c>Instance</c> for an alias table.</summary>
internal sealed class AliasSampler<T>(Alias<T> kernel, Items<T> items) : DensitySampler<T>(new SamplerInfo(items.Density))
    where T : unmanaged, INumber<T>
{
    public override T Sample(Rng rng) => kernel.Sample(rng);

    public override void Fill(Rng rng, Span<T> destination) => kernel.Fill(rng, destination);

    public override int CountTrials(ulong bits) => 1;

    private protected override Wide DensityAt(T x) => items.ProbabilityOf(x);
}

/// <summary>The object behind <c>Instance</c> for a guide table.</summary>
internal sealed class GuideSampler<T>(Guide<T> kernel, Items<T> items) : InvertibleDensitySampler<T>(new SamplerInfo(items.Density))
    where T : unmanaged, INumber<T>
{
    public override T Sample(Rng rng) => kernel.Sample(rng);

    public override void Fill(Rng rng, Span<T> destination) => kernel.Fill(rng, destination);

    public override int CountTrials(ulong bits) => 1;

    public override T Quantile(double u) => kernel.Quantile(Probability.Checked(u));

    public override double Cdf(T x) => kernel.Cdf(x);

    private protected override Wide DensityAt(T x) => items.ProbabilityOf(x);
}

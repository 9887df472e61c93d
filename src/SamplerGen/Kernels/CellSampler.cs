using System.Numerics;
using SamplerGen.CompilerServices;
using SamplerGen.Numerics;
using SamplerGen.Tables;

namespace SamplerGen.Kernels;

/// <summary>The object behind <c>Instance</c> for one member of a family. Its normalising constant is found when it is first needed.</summary>
internal sealed class CellSampler<TKernel, T>(TKernel kernel, CellTrials trials) : DensitySampler<T>(info: null)
    where TKernel : struct, IKernel<T>
    where T : INumberBase<T>
{
    // Threads that race to find the mass all store the same one.
    private Wide _mass;
    private volatile bool _hasMass;

    private Wide Mass
    {
        get
        {
            if (!_hasMass)
            {
                _mass = trials.Mass(isStepped: typeof(T) != typeof(double));
                _hasMass = true;
            }

            return _mass;
        }
    }

    public override T Sample(Rng rng) => kernel.FromBits(RandomWords.Next(rng));

    public override void Fill(Rng rng, Span<T> destination) => kernel.Fill(rng, destination);

    public override int CountTrials(ulong bits) => kernel.CountTrials(bits);

    private protected override SamplerInfo Describe() => new(trials.Density, Mass, trials.Unit * CellHeader.Units);

    private protected override Wide DensityAt(T x) => trials.Normalised(double.CreateTruncating(x), Mass);
}

using SamplerGen.Kernels;
using SamplerGen.Numerics;

namespace SamplerGen;

/// <summary>A compiled sampler of a continuous distribution, as an object. It has no state, so any thread may use it.</summary>
public abstract class DensitySampler : IDensity<double>
{
    private readonly DensityTable _density;

    private protected DensitySampler(SamplingMethod method, DensityTable density)
    {
        _density = density;
        Info = new SamplerInfo(method, density);
    }

    /// <summary>What the compiler made.</summary>
    public SamplerInfo Info { get; }

    /// <inheritdoc/>
    public abstract double Sample(Rng rng);

    /// <inheritdoc/>
    public abstract void Fill(Rng rng, Span<double> destination);

    /// <inheritdoc/>
    public double Pdf(double x) => At(x).ToDouble();

    /// <inheritdoc/>
    public double LogPdf(double x) => WideMath.Log(At(x)).ToDouble();

    private Wide At(double x)
    {
        if (!(x >= Info.Min && x <= Info.Max && double.IsFinite(x)))
        {
            return double.IsNaN(x) ? Wide.NaN : Wide.Zero;
        }

        // At an isolated 0/0 the next double gives the limit.
        Wide value = _density.At(x);
        value = value.IsNaN ? _density.At(x < Info.Max ? Math.BitIncrement(x) : Math.BitDecrement(x)) : value;
        return value.IsPositive ? value : Wide.Zero;
    }
}

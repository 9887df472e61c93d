using System.ComponentModel;
using System.Runtime.CompilerServices;
using SamplerGen.Kernels;

namespace SamplerGen.CompilerServices;

/// <summary>Draws floats: for each of another kernel's values, the nearest in its support. It is not for use by hand.</summary>
/// <typeparam name="TKernel">A kernel for the target, read in real numbers.</typeparam>
/// <param name="kernel">That kernel.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Narrowed<TKernel>(TKernel kernel) : IInvertibleKernel<double>
    where TKernel : struct, IKernel<double>
{
    private const int BlockLength = 1024;

    DensityTable IKernel<double>.Density => kernel.Density;

    /// <inheritdoc cref="IKernel{T}.FromBits"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float FromBits(ulong bits) => Narrowing.Narrow(kernel, kernel.FromBits(bits));

    /// <summary>The nearest float in the support.</summary>
    /// <param name="value">One of the other kernel's values.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Nearest(double value) => Narrowing.Narrow(kernel, value);

    /// <inheritdoc cref="Ziggurat.Sample(Rng)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Sample(Rng rng) => FromBits(RandomWords.Next(rng));

    /// <inheritdoc cref="Ziggurat.Sample(Random)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Sample(Random random) => FromBits(RandomWords.Next(random));

    /// <inheritdoc/>
    public void Fill(Rng rng, Span<double> destination)
    {
        ArgumentNullException.ThrowIfNull(rng);
        Fill((Random)rng, destination);
    }

    /// <inheritdoc/>
    [SkipLocalsInit]
    public void Fill(Random random, Span<double> destination)
    {
        ArgumentNullException.ThrowIfNull(random);
        Span<float> block = stackalloc float[BlockLength];
        while (!destination.IsEmpty)
        {
            Span<float> values = block[..Math.Min(BlockLength, destination.Length)];
            Fill(random, values);
            for (int i = 0; i < values.Length; i++)
            {
                destination[i] = values[i];
            }

            destination = destination[values.Length..];
        }
    }

    /// <inheritdoc cref="Ziggurat.Fill(Rng, Span{float})"/>
    public void Fill(Rng rng, Span<float> destination) => Narrowing.Fill(kernel, rng, destination);

    /// <inheritdoc cref="Fill(Random, Span{double})"/>
    public void Fill(Random random, Span<float> destination)
    {
        ArgumentNullException.ThrowIfNull(random);
        Narrowing.Fill(kernel, random, destination);
    }

    /// <inheritdoc cref="Ziggurat.CreateSampler"/>
    public DensitySampler<double> CreateSampler() => kernel is CellsMember member
        ? new CellSampler<Narrowed<TKernel>, double>(this, member.Trials)
        : kernel is LocationScaleMember placed ? new LocationScaleSampler<Narrowed<TKernel>>(this, placed)
        : new KernelDensitySampler<Narrowed<TKernel>, double>(this);

    /// <inheritdoc cref="Rejection.CreatePlainSampler"/>
    public CompiledSampler<double> CreatePlainSampler() => new KernelSampler<Narrowed<TKernel>, double>(this);

    /// <summary>Makes the object behind <c>Instance</c>, where the other kernel works by inversion.</summary>
    public InvertibleSampler<double> CreateInvertibleSampler() => new KernelInvertibleSampler<Narrowed<TKernel>, double>(this);

    /// <inheritdoc cref="CreateInvertibleSampler"/>
    public InvertibleDensitySampler<double> CreateInvertibleDensitySampler() =>
        new KernelInvertibleDensitySampler<Narrowed<TKernel>, double>(this);

    double IKernel<double>.FromBits(ulong bits) => FromBits(bits);

    int IKernel<double>.CountTrials(ulong bits) => kernel.CountTrials(bits);

    // These are the law's own, unrounded. Optimised code makes no box for the cast.
    double IInvertibleKernel<double>.Quantile(double u) => ((IInvertibleKernel<double>)kernel).Quantile(u);

    double IInvertibleKernel<double>.Cdf(double x) => ((IInvertibleKernel<double>)kernel).Cdf(x);
}

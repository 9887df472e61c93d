using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using SamplerGen.Kernels;

namespace SamplerGen.CompilerServices;

/// <summary>Draws whole numbers as the floors of another kernel's values. It is not for use by hand.</summary>
/// <typeparam name="TKernel">A kernel for the density p(⌊x⌋), whose values all have floors of type <typeparamref name="T"/>.</typeparam>
/// <typeparam name="T"><see cref="int"/> or <see cref="long"/>.</typeparam>
/// <param name="kernel">That kernel.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Floored<TKernel, T>(TKernel kernel) : IKernel<T>
    where TKernel : struct, IKernel<double>
    where T : struct, IBinaryInteger<T>
{
    private const int BlockLength = 1024;

    DensityTable IKernel<T>.Density => kernel.Density;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T FromBits(ulong bits) => Floor(kernel.FromBits(bits));

    /// <inheritdoc cref="Ziggurat.Sample(Rng)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Sample(Rng rng) => FromBits(RandomWords.Next(rng));

    /// <inheritdoc cref="Ziggurat.Sample(Random)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Sample(Random random) => FromBits(RandomWords.Next(random));

    /// <inheritdoc/>
    public void Fill(Rng rng, Span<T> destination)
    {
        ArgumentNullException.ThrowIfNull(rng);
        Fill((Random)rng, destination);
    }

    /// <inheritdoc/>
    [SkipLocalsInit]
    public void Fill(Random random, Span<T> destination)
    {
        ArgumentNullException.ThrowIfNull(random);
        Span<double> block = stackalloc double[BlockLength];
        while (!destination.IsEmpty)
        {
            Span<double> values = block[..Math.Min(BlockLength, destination.Length)];
            kernel.Fill(random, values);
            for (int i = WholeNumbers.Floor(values, destination); i < values.Length; i++)
            {
                destination[i] = Floor(values[i]);
            }

            destination = destination[values.Length..];
        }
    }

    /// <inheritdoc cref="Ziggurat.CreateSampler"/>
    public DensitySampler<T> CreateSampler() =>
        kernel is LogConcaveMember hat ? new LogConcaveSampler<Floored<TKernel, T>, T>(this, hat) :
        kernel is CellsMember member ? new CellSampler<Floored<TKernel, T>, T>(this, member.Trials) : new KernelDensitySampler<Floored<TKernel, T>, T>(this);

    /// <inheritdoc cref="Rejection.CreatePlainSampler"/>
    public CompiledSampler<T> CreatePlainSampler() => new KernelSampler<Floored<TKernel, T>, T>(this);

    int IKernel<T>.CountTrials(ulong bits) => kernel.CountTrials(bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Floor(double value) => T.CreateTruncating((long)Math.Floor(value));
}

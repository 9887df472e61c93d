using System.ComponentModel;
using System.Runtime.CompilerServices;
using SamplerGen.Kernels;

namespace SamplerGen.CompilerServices;

/// <summary>Draws the entries of a list, at the indices that another kernel draws. It is not for use by hand.</summary>
/// <typeparam name="TKernel">A kernel whose values are all indices into the list.</typeparam>
/// <typeparam name="T">The type of an outcome.</typeparam>
/// <param name="kernel">That kernel.</param>
/// <param name="outcomes">The list, which is not copied.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Listed<TKernel, T>(TKernel kernel, T[] outcomes) : IKernel<T>
    where TKernel : struct, IKernel<int>
    where T : notnull
{
    private const int BlockLength = 1024;

    DensityTable IKernel<T>.Density => kernel.Density;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T FromBits(ulong bits) => outcomes[kernel.FromBits(bits)];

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
        T[] list = outcomes;
        Span<int> block = stackalloc int[BlockLength];
        while (!destination.IsEmpty)
        {
            Span<int> indices = block[..Math.Min(BlockLength, destination.Length)];
            kernel.Fill(random, indices);
            for (int i = 0; i < indices.Length; i++)
            {
                destination[i] = list[indices[i]];
            }

            destination = destination[indices.Length..];
        }
    }

    /// <summary>Makes the object behind <c>Instance</c>.</summary>
    /// <param name="indices">That of the kernel.</param>
    public DensitySampler<T> CreateSampler(DensitySampler<int> indices) => new ListedDensitySampler<Listed<TKernel, T>, T>(this, indices, new(outcomes));

    /// <inheritdoc cref="CreateSampler"/>
    public InvertibleDensitySampler<T> CreateInvertibleDensitySampler(InvertibleDensitySampler<int> indices) =>
        new ListedInvertibleSampler<Listed<TKernel, T>, T>(this, indices, new(outcomes));

    int IKernel<T>.CountTrials(ulong bits) => kernel.CountTrials(bits);
}

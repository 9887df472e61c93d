namespace SamplerGen;

/// <summary>A source of independent values from one distribution.</summary>
/// <typeparam name="T">The type of a value.</typeparam>
public interface ISampler<T>
{
    /// <summary>Draws one value.</summary>
    /// <param name="rng">The source of random words.</param>
    T Sample(Rng rng);

    /// <summary>Fills a span with the values that a loop of <see cref="Sample"/> would give.</summary>
    /// <param name="rng">The source of random words.</param>
    /// <param name="destination">The span to fill.</param>
    void Fill(Rng rng, Span<T> destination);
}

namespace SamplerGen;

/// <summary>A sampler that knows its normalised density.</summary>
/// <typeparam name="T">The type of a value.</typeparam>
public interface IDensity<T> : ISampler<T>
{
    /// <summary>The normalised density at <paramref name="x"/>; zero outside the support.</summary>
    /// <param name="x">The point.</param>
    double Pdf(T x);

    /// <summary>The natural logarithm of <see cref="Pdf"/>, which stays finite where the density underflows.</summary>
    /// <param name="x">The point.</param>
    double LogPdf(T x);
}

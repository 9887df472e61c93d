namespace SamplerGen;

/// <summary>A way of turning random words into values.</summary>
public enum SamplingMethod
{
    /// <summary>The compiler takes the fastest method that keeps its guarantees.</summary>
    Auto = 0,

    /// <summary>Upright strips of equal area under the density, with rejection for what is left. Serves any shape.</summary>
    Ziggurat = 1,

    /// <summary>Rejection from a declared envelope.</summary>
    Rejection = 2,

    /// <summary>The ratio of two uniform values in a bounding box.</summary>
    RatioOfUniforms = 3,

    /// <summary>Rejection from a hull of tangents to a transformed density.</summary>
    TransformedDensityRejection = 4,

    /// <summary>The inverse of the distribution function.</summary>
    Inversion = 5,

    /// <summary>An alias table, for discrete distributions.</summary>
    Alias = 6,

    /// <summary>Inversion of a discrete distribution through a guide table.</summary>
    GuideTable = 7,
}

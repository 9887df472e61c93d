namespace SamplerGen;

/// <summary>
/// Marks a method <c>static double P(int k)</c> or <c>static double P(long k)</c> as the natural logarithm of a sampler's
/// mass function, up to an added constant. Negative infinity stands for no mass. The sampler draws the type of <c>k</c>.
/// </summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class LogPmfAttribute : Attribute;

namespace SamplerGen;

/// <summary>
/// Marks a method <c>static double F(double x)</c> as the natural logarithm of a sampler's density, up to an
/// added constant. Negative infinity stands for a density of zero.
/// </summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class LogDensityAttribute : Attribute;

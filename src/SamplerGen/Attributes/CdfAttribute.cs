namespace SamplerGen;

/// <summary>
/// Marks a method <c>static double F(double x)</c> as a sampler's distribution function, which is inverted at build
/// time to within <see cref="SamplerAttribute.Tolerance"/>. It may have jumps and flat parts.
/// </summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class CdfAttribute : Attribute;

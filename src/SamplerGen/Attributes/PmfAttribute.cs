namespace SamplerGen;

/// <summary>
/// Marks a method <c>static double P(int k)</c> or <c>static double P(long k)</c> as a sampler's mass function. Any
/// positive multiple will do. The sampler draws the type of <c>k</c>.
/// </summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class PmfAttribute : Attribute;

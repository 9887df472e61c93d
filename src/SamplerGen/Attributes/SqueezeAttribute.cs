namespace SamplerGen;

/// <summary>
/// Marks a method <c>static double S(double x)</c> as a lower bound of a sampler's target, on its scale: a logarithm
/// beside a logarithm. The build proves or refutes it.
/// </summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class SqueezeAttribute : Attribute;

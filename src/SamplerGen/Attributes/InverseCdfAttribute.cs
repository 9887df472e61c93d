namespace SamplerGen;

/// <summary>
/// Marks a method <c>static double Q(double u)</c> as a sampler's inverse distribution function. The build proves that it
/// never decreases, and the sampler calls it with u strictly between 0 and 1. A <see cref="CdfAttribute"/> beside it is checked against it.
/// </summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class InverseCdfAttribute : Attribute;

namespace SamplerGen;

/// <summary>
/// Marks a static field, property or method that lists what a sampler draws: one number, string or enum value for each
/// entry of the member marked <see cref="WeightsAttribute"/>.
/// </summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property | AttributeTargets.Method, Inherited = false)]
public sealed class OutcomesAttribute : Attribute;

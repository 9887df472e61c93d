namespace SamplerGen;

/// <summary>Gives a member of an enum its weight, for a sampler marked <c>[Weights(typeof(E))]</c>.</summary>
/// <param name="weight">Finite, and not negative. A member of weight zero is never drawn.</param>
[AttributeUsage(AttributeTargets.Field, Inherited = false)]
public sealed class WeightAttribute(double weight) : Attribute
{
    /// <summary>The member's weight, relative to the others.</summary>
    public double Weight => weight;
}

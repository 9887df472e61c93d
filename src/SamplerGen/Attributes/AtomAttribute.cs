namespace SamplerGen;

/// <summary>Adds a single value to a mixture: a point mass.</summary>
/// <param name="weight">Its share, relative to the other parts. Finite, and not negative.</param>
/// <param name="value">A finite number, a string or an enum value.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class AtomAttribute(double weight, object value) : Attribute
{
    /// <summary>The value's share, relative to the other parts.</summary>
    public double Weight => weight;

    /// <summary>The value that is drawn.</summary>
    public object Value => value;
}

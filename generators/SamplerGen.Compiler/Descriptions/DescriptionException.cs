namespace SamplerGen.Compiler.Descriptions;

/// <summary>A description cannot be read.</summary>
/// <param name="predicate">Why, to follow "its description": "is damaged".</param>
internal sealed class DescriptionException(string predicate) : Exception(predicate)
{
    public static DescriptionException Damaged() => new("is damaged");

    public static DescriptionException Unknown(string what, int number) =>
        new(FormattableString.Invariant($"has {what} (number {number}) that this SamplerGen does not know"));
}

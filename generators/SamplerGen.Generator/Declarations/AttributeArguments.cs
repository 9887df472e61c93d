using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SamplerGen.Generator.Declarations;

/// <summary>The arguments of an attribute in source: their values, and where each was written.</summary>
internal sealed class AttributeArguments(AttributeData attribute, CancellationToken cancellation)
{
    public SeparatedSyntaxList<AttributeArgumentSyntax> Syntax { get; } =
        (attribute.ApplicationSyntaxReference?.GetSyntax(cancellation) as AttributeSyntax)?.ArgumentList?.Arguments ?? default;

    /// <summary>Roslyn drops an argument that does not compile, and its default must not be used in silence.</summary>
    /// <param name="positional">How many arguments come before the named ones.</param>
    /// <param name="message">The error for any other that has no constant value.</param>
    public void RequireConstants(int positional, string message)
    {
        foreach (AttributeArgumentSyntax argument in Syntax.Skip(positional))
        {
            if (argument.NameEquals is null || Find(argument.NameEquals.Name.Identifier.ValueText) is not { Kind: not TypedConstantKind.Error, IsNull: false })
            {
                throw ProblemException.Malformed(message, argument.GetLocation());
            }
        }
    }

    public TypedConstant? Find(string name) =>
        attribute.NamedArguments.Where(pair => pair.Key == name).Select(pair => (TypedConstant?)pair.Value).FirstOrDefault();

    // The two zeros are equal as keys of the cache, so they must not differ as arguments.
    public double? Number(string name) => Find(name)?.Value is double value ? (value == 0 ? 0 : value) : null;

    /// <summary>The argument of this name, or the whole attribute if it was left out.</summary>
    public Location Locate(string name) =>
        Syntax.FirstOrDefault(argument => argument.NameEquals?.Name.Identifier.ValueText == name)?.GetLocation() ?? attribute.GetLocation();
}

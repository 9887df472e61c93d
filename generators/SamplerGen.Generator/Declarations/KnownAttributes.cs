using Microsoft.CodeAnalysis;

namespace SamplerGen.Generator.Declarations;

/// <summary>Finds the library's attributes by name, since the library itself declares samplers before it is an assembly.</summary>
internal static class KnownAttributes
{
    public const string Sampler = Namespace + ".SamplerAttribute";
    public const string Density = Namespace + ".DensityAttribute";
    public const string LogDensity = Namespace + ".LogDensityAttribute";

    private const string Namespace = "SamplerGen";

    public static AttributeData? FindAttribute(this ISymbol symbol, string fullName) =>
        symbol.GetAttributes().FirstOrDefault(attribute => attribute.Is(fullName));

    public static bool Is(this AttributeData attribute, string fullName) =>
        attribute.AttributeClass is { ContainingType: null, ContainingNamespace: { Name: Namespace, ContainingNamespace.IsGlobalNamespace: true } } type
        && fullName == Namespace + "." + type.Name;

    public static Location GetLocation(this AttributeData attribute) =>
        attribute.ApplicationSyntaxReference is { } syntax ? Location.Create(syntax.SyntaxTree, syntax.Span) : Location.None;
}

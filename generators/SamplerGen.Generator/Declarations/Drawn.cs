using Microsoft.CodeAnalysis;
using SamplerGen.Compiler;

namespace SamplerGen.Generator.Declarations;

/// <summary>The type of a sampler's values, with no symbol.</summary>
/// <param name="Kind">How the table holds them.</param>
/// <param name="TypeName">For <see cref="ValueKind.Listed"/>, the type as C# source.</param>
internal sealed record Drawn(ValueKind Kind, string? TypeName = null)
{
    /// <summary>The type as C# source.</summary>
    public string Name => Kind switch
    {
        ValueKind.Real => "double",
        ValueKind.Int32 => "int",
        ValueKind.Int64 => "long",
        _ => TypeName!,
    };

    /// <summary>Every other type that can be drawn has a keyword.</summary>
    public bool IsEnum => Name.StartsWith("global::", StringComparison.Ordinal);

    public bool IsText => Name == "string";

    public static Drawn Of(ITypeSymbol type) => type.SpecialType switch
    {
        SpecialType.System_Double => new(ValueKind.Real),
        SpecialType.System_Int32 => new(ValueKind.Int32),
        SpecialType.System_Int64 => new(ValueKind.Int64),
        _ => new(ValueKind.Listed, type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)),
    };

    public static Drawn Of(Law law) => new(law.Kind, (law as WeightsLaw)?.TypeName ?? (law as MixtureLaw)?.TypeName);

    public static bool IsNumber(ITypeSymbol type) => type.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_Double;

    public static bool CanBe(ITypeSymbol type) =>
        IsNumber(type) || type.TypeKind == TypeKind.Enum || type.SpecialType is SpecialType.System_String or SpecialType.System_Char or SpecialType.System_Boolean;
}

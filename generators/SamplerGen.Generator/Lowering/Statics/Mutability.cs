using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SamplerGen.Generator.Lowering.Language;

namespace SamplerGen.Generator.Lowering.Statics;

/// <summary>Tells the types whose values can be handed to any code from those through which shared data can be changed.</summary>
internal static class Mutability
{
    private const int DeepestNesting = 8;

    private static readonly HashSet<string> ReadingMethods =
    [
        "AsReadOnly", "AsSpan", "BinarySearch", "Clone", "Contains", "ConvertAll", "CopyTo", "Equals", "Exists", "Find", "FindAll", "FindIndex",
        "FindLast", "FindLastIndex", "ForEach", "GetHashCode", "GetLength", "GetLongLength", "GetLowerBound", "GetRange", "GetType", "GetUpperBound",
        "GetValue", "IndexOf", "LastIndexOf", "SequenceEqual", "Slice", "ToArray", "ToString", "TrueForAll",
    ];

    /// <summary>Whether nothing that is reached from a copy of such a value can be changed.</summary>
    public static bool IsFixed(ITypeSymbol? type, Sources sources, int depth = 0) => depth < DeepestNesting && type switch
    {
        null => false,
        { TypeKind: TypeKind.Delegate or TypeKind.Enum } or { SpecialType: SpecialType.System_Void or SpecialType.System_Boolean or SpecialType.System_String } => true,
        ITypeParameterSymbol parameter => parameter.HasUnmanagedTypeConstraint
            || parameter.ConstraintTypes.Any(constraint => constraint.FullName().StartsWith("System.Numerics.", StringComparison.Ordinal)),
        INamedTypeSymbol named when named.IsNullable() || named.IsReadOnlyView() => IsFixed(named.TypeArguments[0], sources, depth + 1),
        { IsAnonymousType: true } => type.GetMembers().OfType<IPropertySymbol>().All(property => IsFixed(property.Type, sources, depth + 1)),
        { TypeKind: TypeKind.Struct } when type.IsTupleType || sources.IsOwn(type) => HasFixedFields(type, sources, depth),
        { TypeKind: TypeKind.Class, BaseType.SpecialType: SpecialType.System_Object } when sources.IsOwn(type) => HasFixedFields(type, sources, depth),
        _ => NumberType.Of(type) is not null,
    };

    /// <summary>Whether a library method leaves its receiver as it was.</summary>
    public static bool OnlyReads(IMethodSymbol method) => method.ContainingType.IsReadOnlyView() || (IsFromSystem(method) && ReadingMethods.Contains(method.Name));

    /// <summary>Whether a library method leaves an argument as it was.</summary>
    public static bool OnlyReads(IMethodSymbol method, IParameterSymbol parameter) =>
        parameter.OriginalDefinition.Type.IsReadOnlyView()
        || method.ContainingType.FullName() is "System.Linq.Enumerable" or "System.Linq.ImmutableArrayExtensions" or "System.Collections.Immutable.ImmutableArray"
            or "System.String" or "System.Console" or "System.ArgumentNullException" or "System.Span" or "System.ReadOnlySpan"
        || (IsFromSystem(method) && method.IsStatic && parameter.Ordinal == 0 && (method.Name == "Copy" || ReadingMethods.Contains(method.Name)));

    private static bool IsFromSystem(IMethodSymbol method) => method.ContainingType.FullName().StartsWith("System.", StringComparison.Ordinal);

    // The parameters of a primary constructor are hidden fields that any member can assign, unless the type is a record.
    private static bool HasFixedFields(ITypeSymbol type, Sources sources, int depth) =>
        (type.IsRecord || type is not INamedTypeSymbol named || !named.InstanceConstructors.Any(own => own.Parameters.Length > 0 && sources.Syntax(own.OriginalDefinition) is TypeDeclarationSyntax))
        && type.InstanceFields().All(field => (field.IsReadOnly || type.IsValueType) && IsFixed(field.Type, sources, depth + 1));
}

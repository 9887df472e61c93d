using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using SamplerGen.Generator.Lowering.State;

namespace SamplerGen.Generator.Lowering.Language;

/// <summary>Finds the place that an expression names.</summary>
internal static class Places
{
    public static Place Of(Site at)
    {
        using Budget.Level level = at.Machine.Budget.Descend(at.Operation);
        return at.Operation switch
        {
            ILocalReferenceOperation local => Variable(at, local.Local),
            IParameterReferenceOperation parameter => at.Scope.Find(parameter.Parameter) as Place ?? OuterParameter(at, parameter.Parameter),
            IArrayElementReferenceOperation element => Elements.Of(at, at.Evaluate(element.ArrayReference), element.Indices),
            IImplicitIndexerReferenceOperation element when element.Instance.Type!.IsCollection() =>
                Elements.Of(at, at.Evaluate(element.Instance), ImmutableArray.Create(element.Argument)),
            IPropertyReferenceOperation { Property.IsIndexer: true, Instance: not null } element when element.Property.ContainingType.IsCollection() =>
                Elements.Of(at, at.Evaluate(element.Instance), ImmutableArray.Create(element.Arguments[0].Value)),
            IFieldReferenceOperation { ConstantValue.HasValue: false } field => Members.Of(at, field.Field, Receiver(at, field.Instance), []),
            IPropertyReferenceOperation property =>
                Members.Of(at, property.Property, Receiver(at, property.Instance), Calls.Arguments(at, property.Arguments), property.ConstrainedToType),
            IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } => at.Scope.Frame.This ?? throw Refusals.Construct(at),
            IInstanceReferenceOperation or IConditionalAccessInstanceOperation => at.Scope.Subject ?? throw Refusals.Construct(at),
            IDeclarationExpressionOperation declaration => Of(at.On(declaration.Expression)),
            IDiscardOperation => at.Flow.NewCell(null),
            IImplicitIndexerReferenceOperation => throw Refusals.Construct(at),
            _ => new Temporary(Expressions.Evaluate(at)),
        };
    }

    /// <summary>The place behind a <c>ref</c>. An index out of range throws when the reference is taken, used or not.</summary>
    public static Place Reference(Site at)
    {
        Place place = Of(at);
        if (at.Operation is IArrayElementReferenceOperation or IImplicitIndexerReferenceOperation or IPropertyReferenceOperation { Property.RefKind: not RefKind.None })
        {
            place.Read(at);
        }

        return at.Operation is IPropertyReferenceOperation { Property.RefKind: RefKind.None } ? new Temporary(place.Read(at)) : place;
    }

    public static Place Variable(Site at, ISymbol variable) => at.Scope.Find(variable) as Place ?? throw Refusals.Construct(at);

    /// <summary>What a member is used on: a struct variable itself, which the member may change, or else a copy of the value.</summary>
    public static Place? Receiver(Site at, IOperation? instance) =>
        instance is null ? null
        : at.Resolve(instance.Type) is { IsValueType: true } && IsVariable(at, instance) ? Of(at.On(instance))
        : at.Flow.NewCell(at.Evaluate(instance));

    private static bool IsVariable(Site at, IOperation operation) => operation switch
    {
        ILocalReferenceOperation { Local: var local } => !local.IsConst && (local.IsRef ? local.RefKind == RefKind.Ref : !local.IsForEach),
        IParameterReferenceOperation parameter => parameter.Parameter.RefKind is RefKind.None or RefKind.Ref or RefKind.Out,
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } => at.Scope.Frame.Member is not IMethodSymbol { IsReadOnly: true },
        IInstanceReferenceOperation or IArrayElementReferenceOperation => true,
        IImplicitIndexerReferenceOperation element => element.IndexerSymbol is IPropertySymbol { RefKind: RefKind.Ref },
        IPropertyReferenceOperation property => property.Property.RefKind == RefKind.Ref,
        IFieldReferenceOperation { Field.IsConst: false } field =>
            (!field.Field.IsReadOnly || IsUnderConstruction(at, field))
            && (field.Instance is not { Type.IsValueType: true } || IsVariable(at, field.Instance)),
        _ => false,
    };

    private static bool IsUnderConstruction(Site at, IFieldReferenceOperation field) =>
        at.Scope.Frame.Member is IMethodSymbol method
        && SymbolEqualityComparer.Default.Equals(method.ContainingType, field.Field.ContainingType)
        && (field.Instance is IInstanceReferenceOperation
            ? method.MethodKind == MethodKind.Constructor || method.IsInitOnly
            : field.Instance is null && method.MethodKind == MethodKind.StaticConstructor);

    // A member sees the parameters of its type's primary constructor, and the receiver of its extension block.
    private static Place OuterParameter(Site at, IParameterSymbol parameter) => (parameter.ContainingSymbol, at.Scope.Frame.This) switch
    {
        (IMethodSymbol { MethodKind: MethodKind.Constructor }, Place self) => Members.Stored(at, parameter, parameter.Type, self),
        (INamedTypeSymbol, Place self) => self,
        _ => throw Refusals.Construct(at),
    };
}

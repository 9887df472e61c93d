using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using SamplerGen.Generator.Lowering.State;

namespace SamplerGen.Generator.Lowering.Language;

/// <summary>Takes tuples and records apart.</summary>
internal static class Deconstruction
{
    public static Value Evaluate(Site at, IDeconstructionAssignmentOperation assignment)
    {
        Func<Value, ITypeSymbol?, Value> assign = Target(at.On(assignment.Target));
        return assign(at.Evaluate(assignment.Value), assignment.Value.Type);
    }

    /// <summary>Finds the places on the left, which C# does before it evaluates the right. The result assigns a value of a type to them.</summary>
    public static Func<Value, ITypeSymbol?, Value> Target(Site at)
    {
        IOperation target = at.Operation is IDeclarationExpressionOperation declaration ? declaration.Expression : at.Operation;
        if (target is ITupleOperation tuple)
        {
            Func<Value, ITypeSymbol?, Value>[] targets = [.. tuple.Elements.Select(element => Target(at.On(element)))];
            return (value, type) => Composite.Tuple(Parts(at, value, type, targets.Length).Select((part, i) => targets[i](part.Value, part.Type)));
        }

        Place place = Places.Of(at.On(target));
        return (value, type) =>
        {
            Value converted = Conversions.Convert(at, value, type, target.Type);
            place.Write(at, converted);
            return converted;
        };
    }

    public static IReadOnlyList<(Value Value, ITypeSymbol? Type)> Parts(Site at, Value value, ITypeSymbol? type, int count)
    {
        type = at.Resolve(type);
        if (value is Composite items && type is null or INamedTypeSymbol { IsTupleType: true })
        {
            return [.. Enumerable.Range(0, count).Select(i => (items.Item(i), (type as INamedTypeSymbol)?.TupleElements[i].Type))];
        }

        IMethodSymbol method = type?.GetMembers("Deconstruct").OfType<IMethodSymbol>().FirstOrDefault(method => method.Parameters.Length == count)
            ?? throw Refusals.Type(at, type);
        Place self = at.Flow.NewCell(value);
        Place[] parts;
        if (method.IsImplicitlyDeclared)
        {
            parts = [.. method.Parameters.Select(parameter => Members.Of(at, type!.GetMembers(parameter.Name)[0], self, []))];
        }
        else
        {
            parts = [.. method.Parameters.Select(_ => at.Flow.NewCell(null))];
            Calls.Invoke(at, method, self, parts);
        }

        return [.. parts.Select((part, i) => (part.Read(at), (ITypeSymbol?)method.Parameters[i].Type))];
    }
}

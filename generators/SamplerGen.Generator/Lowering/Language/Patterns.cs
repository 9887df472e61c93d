using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using SamplerGen.Generator.Lowering.State;

namespace SamplerGen.Generator.Lowering.Language;

/// <summary>Tests a value against a pattern, and assigns the pattern's variables.</summary>
internal static class Patterns
{
    public static Value Match(Site at, Value input)
    {
        using Budget.Level level = at.Machine.Budget.Descend(at.Operation);
        return at.Operation switch
        {
            IDiscardPatternOperation => Known.True,
            IConstantPatternOperation constant => IsConstant(at, input, at.Evaluate(constant.Value)),
            IRelationalPatternOperation relation => Comparisons.Apply(at, relation.OperatorKind, input, at.Evaluate(relation.Value))!,
            INegatedPatternOperation negation => Logic.Not(Match(at.On(negation.Pattern), input)),
            IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.And } both =>
                at.Flow.Choose(Match(at.On(both.LeftPattern), input), () => Match(at.On(both.RightPattern), input), () => Known.False),
            IBinaryPatternOperation either =>
                at.Flow.Choose(Match(at.On(either.LeftPattern), input), () => Known.True, () => Match(at.On(either.RightPattern), input)),
            IDeclarationPatternOperation { MatchesNull: true } any => Assign(at, any.DeclaredSymbol, input),
            IDeclarationPatternOperation typed => IfNotNull(at, input, value => Assign(at, typed.DeclaredSymbol, value)),
            ITypePatternOperation => IfNotNull(at, input, _ => Known.True),
            IRecursivePatternOperation parts => IfNotNull(at, input, value => MatchParts(at, parts, value)),
            _ => throw Refusals.Construct(at),
        };
    }

    /// <summary>Unlike <c>==</c>, a pattern finds NaN equal to itself.</summary>
    public static Value IsConstant(Site at, Value input, Value constant) =>
        constant is Known { Content: double.NaN } ? Comparisons.IsNaN(at, input) : Comparisons.Equal(at, input, constant);

    // Values do not carry their types, so the only type that can be tested for is the one that the input is declared with.
    private static Value IfNotNull(Site at, Value input, Func<Value, Value> match)
    {
        var pattern = (IPatternOperation)at.Operation;
        return SymbolEqualityComparer.Default.Equals(at.Resolve(pattern.InputType).WithoutNullable(), at.Resolve(pattern.NarrowedType).WithoutNullable())
            ? at.Split(input, value => value == Known.Null ? Known.False : match(value))
            : throw Refusals.Construct(at);
    }

    private static Known Assign(Site at, ISymbol? variable, Value value)
    {
        if (variable is ILocalSymbol)
        {
            Places.Variable(at, variable).Write(at, value);
        }

        return Known.True;
    }

    private static Value MatchParts(Site at, IRecursivePatternOperation pattern, Value input)
    {
        Value matches = Assign(at, pattern.DeclaredSymbol, input);
        if (pattern.DeconstructionSubpatterns.Length > 0)
        {
            var parts = Deconstruction.Parts(at, input, pattern.MatchedType, pattern.DeconstructionSubpatterns.Length);
            for (int i = 0; i < parts.Count; i++)
            {
                matches = at.Flow.Choose(matches, () => Match(at.On(pattern.DeconstructionSubpatterns[i]), parts[i].Value), () => Known.False);
            }
        }

        Site inside = at.In(at.Scope.Nest(subject: at.Flow.NewCell(input)));
        foreach (IPropertySubpatternOperation property in pattern.PropertySubpatterns)
        {
            matches = at.Flow.Choose(matches, () => Match(at.On(property.Pattern), inside.Evaluate(property.Member)), () => Known.False);
        }

        return matches;
    }
}

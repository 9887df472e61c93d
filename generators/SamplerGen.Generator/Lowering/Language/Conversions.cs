using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using SamplerGen.Generator.Lowering.State;

namespace SamplerGen.Generator.Lowering.Language;

/// <summary>Casts and implicit conversions.</summary>
internal static class Conversions
{
    public static Value Evaluate(Site at, IConversionOperation conversion)
    {
        Value value = at.Evaluate(conversion.Operand);
        return Collections.IsLiteral(conversion.Operand)
            ? value
            : Convert(at, value, conversion.Operand.Type, conversion.Type, conversion.IsChecked, conversion.OperatorMethod);
    }

    /// <summary>Also serves where C# converts without an operation to show for it, as in <c>foreach</c> and deconstruction.</summary>
    public static Value Convert(Site at, Value value, ITypeSymbol? from, ITypeSymbol? to, bool isChecked = false, IMethodSymbol? method = null)
    {
        (from, to) = (at.Resolve(from), at.Resolve(to));
        if (from is null || to is null || SymbolEqualityComparer.Default.Equals(from, to))
        {
            return value;
        }

        if (from.IsNullable() && to.IsValueType && !to.IsNullable())
        {
            value = at.Split(value, inner => inner == Known.Null ? throw at.FailOnNull() : inner);
        }

        if (at.NumberTypeOf(from) is NumberType source && at.NumberTypeOf(to) is NumberType target)
        {
            return NumberConversions.Convert(at, value, source, target, isChecked);
        }

        return at.Split(value, inner => ConvertOther(at, inner, from.WithoutNullable(), to.WithoutNullable(), isChecked, method));
    }

    private static Value ConvertOther(Site at, Value value, ITypeSymbol from, ITypeSymbol to, bool isChecked, IMethodSymbol? method)
    {
        if ((value == Known.Null && method is null && !to.IsSpan()) || SymbolEqualityComparer.Default.Equals(from, to))
        {
            return value;
        }

        if (from is INamedTypeSymbol { IsTupleType: true } source && to is INamedTypeSymbol { IsTupleType: true } target)
        {
            return Composite.Tuple(target.TupleElements.Select(
                (element, i) => Convert(at, ((Composite)value).Item(i), source.TupleElements[i].Type, element.Type, isChecked)));
        }

        if (to.IsSpan() && from.IsCollection())
        {
            return value == Known.Null ? Sequence.Of(at, []) : value;
        }

        if (to.FullName() == "System.Index" && at.NumberTypeOf(from) is not null)
        {
            return Elements.Index(value, isFromEnd: false);
        }

        CommonConversion kind = at.Sources.Compilation.ClassifyCommonConversion(from, to);
        if ((method ?? kind.MethodSymbol) is IMethodSymbol own)
        {
            Value argument = Convert(at, value, from, own.Parameters[0].Type, isChecked);
            return Convert(at, Calls.Invoke(at, own, null, [new Temporary(argument)]), own.ReturnType, to, isChecked);
        }

        // An array's Clone returns an object, which only a cast makes usable.
        bool isClone = at.Operation is IConversionOperation { Operand: IInvocationOperation { TargetMethod.Name: "Clone" } clone }
            && SymbolEqualityComparer.Default.Equals(clone.Instance?.Type, to);
        return isClone || (kind.IsImplicit && (kind.IsReference || kind.IsIdentity || from.IsCollection()))
            ? value
            : throw at.Refuse($"The conversion from '{Excerpt.Name(from)}' to '{Excerpt.Name(to)}' cannot be evaluated at build time. Keep the value in its own type, or use double.");
    }
}

using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using SamplerGen.Compiler.Ir;
using SamplerGen.Evaluation;
using SamplerGen.Generator.Lowering.Language;

namespace SamplerGen.Generator.Lowering.Idioms;

/// <summary>
/// A series that is summed until it stops changing. In real numbers it never stops, so its test is read as what it means
/// in floating point: the new term is lost in the rounding of the sum.
/// </summary>
internal static class Convergence
{
    /// <summary>a − b, where one is the other after a step of a sum or a product. Null for any other two, and in a literal reading.</summary>
    public static Term? Change(Site at, Term a, Term b)
    {
        if (at.Operation is not IBinaryOperation test || at.NumberTypeOf(test.LeftOperand.Type) is not { IsReal: true } type
            || a.Constant is not null || b.Constant is not null || !(IsStep(a, b) || IsStep(b, a)))
        {
            return null;
        }

        at.Machine.HasIdiom = true;
        return !at.Machine.ReadsIdioms ? null : IsStep(a, b) ? Step(a, b, type) : -Step(b, a, type);
    }

    private static bool IsStep(Term after, Term before) =>
        after.Op is Op.Add or Op.Subtract or Op.Multiply or Op.Divide
        && (after.A == before || (after.Op is Op.Add or Op.Multiply && after.B == before));

    private static Term Step(Term after, Term before, NumberType type)
    {
        Term other = after.A == before ? after.B : after.A;
        Term step = after.Op switch
        {
            Op.Add => other,
            Op.Subtract => -other,
            Op.Multiply => before * (other - 1),
            _ => before * ((1 - other) / other),
        };
        Term isLost = step.Apply(Op.Abs).Apply(Op.LessOrEqual, before.Apply(Op.Abs) * type.Roundoff);
        return isLost.Select(step.Builder.Constant(0), step);
    }
}

using SamplerGen.Numerics;

namespace SamplerGen.Evaluation;

/// <summary>The value of each <see cref="Op"/> at a point. The result is the same on every platform.</summary>
internal static class Operations
{
    /// <summary>Applies an operation that has operands. Those past its arity are ignored.</summary>
    public static Wide Apply(Op op, Wide a, Wide b = default, Wide c = default) => op switch
    {
        Op.Negate => -a,
        Op.Abs => Wide.Abs(a),
        Op.Square => a * a,
        Op.IsNaN => Truth(a.IsNaN),
        Op.Add => a + b,
        Op.Subtract => a - b,
        Op.Multiply => a * b,
        Op.Divide => a / b,
        Op.Min => Wide.Min(a, b),
        Op.Max => Wide.Max(a, b),
        Op.Less => Truth(a < b),
        Op.LessOrEqual => Truth(a <= b),
        Op.Equal => Truth(a == b),
        Op.Select => a.IsZero ? c : b,
        _ => throw new ArgumentOutOfRangeException(nameof(op), op, "The operation has no value of its own."),
    };

    private static Wide Truth(bool value) => value ? Wide.One : Wide.Zero;
}

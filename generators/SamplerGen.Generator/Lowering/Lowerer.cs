using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using SamplerGen.Compiler;
using SamplerGen.Compiler.Ir;
using SamplerGen.Evaluation;

namespace SamplerGen.Generator.Lowering;

/// <summary>Turns a method that is one expression in x into a formula.</summary>
internal static class Lowerer
{
    public static LoweredFunction Lower(IMethodSymbol method, Compilation compilation, CancellationToken cancellation)
    {
        var builder = new FormulaBuilder();
        SyntaxNode syntax = method.DeclaringSyntaxReferences[0].GetSyntax(cancellation);
        var body = (IMethodBodyOperation)compilation.GetSemanticModel(syntax.SyntaxTree).GetOperation(syntax, cancellation)!;
        return new LoweredFunction(builder.Build(Read(body.ExpressionBody ?? body.BlockBody!)), new Dictionary<Fault, Location>());

        Term Read(IOperation operation) => operation switch
        {
            { ConstantValue: { HasValue: true, Value: double or int or bool } } =>
                builder.Constant(Convert.ToDouble(operation.ConstantValue.Value, CultureInfo.InvariantCulture)),
            IBlockOperation { Operations.Length: 1 } block => Read(block.Operations[0]),
            IReturnOperation { ReturnedValue: { } value } => Read(value),
            IParameterReferenceOperation => builder.X,
            IConversionOperation { Type.SpecialType: SpecialType.System_Double } conversion => Read(conversion.Operand),
            IUnaryOperation { OperatorKind: UnaryOperatorKind.Minus } unary => -Read(unary.Operand),
            IConditionalOperation { WhenFalse: { } other } choice => Read(choice.Condition).Select(Read(choice.WhenTrue), Read(other)),
            IBinaryOperation { Type.SpecialType: SpecialType.System_Double or SpecialType.System_Boolean } binary =>
                Binary(binary, Read(binary.LeftOperand), Read(binary.RightOperand)),
            IInvocationOperation { TargetMethod.ContainingType.Name: "Math" or "Double" } call
                when Enum.TryParse(call.TargetMethod.Name, out Op op) && op.Arity() == call.Arguments.Length =>
                builder.Apply(op, Read(call.Arguments[0].Value), Read(call.Arguments[call.Arguments.Length - 1].Value)),
            _ => throw Refuse(operation),
        };

        Term Binary(IBinaryOperation operation, Term a, Term b) => operation.OperatorKind switch
        {
            BinaryOperatorKind.Add => a + b,
            BinaryOperatorKind.Subtract => a - b,
            BinaryOperatorKind.Multiply => a * b,
            BinaryOperatorKind.Divide => a / b,
            BinaryOperatorKind.LessThan => a.Apply(Op.Less, b),
            BinaryOperatorKind.LessThanOrEqual => a.Apply(Op.LessOrEqual, b),
            BinaryOperatorKind.GreaterThan => b.Apply(Op.Less, a),
            BinaryOperatorKind.GreaterThanOrEqual => b.Apply(Op.LessOrEqual, a),
            BinaryOperatorKind.ConditionalAnd => a.Select(b, builder.Constant(0)),
            BinaryOperatorKind.ConditionalOr => a.Select(builder.Constant(1), b),
            _ => throw Refuse(operation),
        };
    }

    private static ProblemException Refuse(IOperation operation) =>
        new(Rule.NotEvaluable, "This cannot be evaluated at build time. Write the density as one expression in x.", operation.Syntax.GetLocation());
}

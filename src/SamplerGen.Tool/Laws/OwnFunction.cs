using Microsoft.CodeAnalysis;
using SamplerGen.Compiler.Ir;
using SamplerGen.Evaluation;
using SamplerGen.Numerics;

namespace SamplerGen.Tool.Laws;

/// <summary>
/// What a user's compiled method gives. Where its arithmetic overflows or loses its digits the sampler is not meant to follow it, so there
/// the compiler's reading stands in. Such a loss is known by its showing in the formula too, once each step is rounded as C# rounds it.
/// </summary>
/// <param name="symbol">The method.</param>
/// <param name="method">Calls it.</param>
/// <param name="written">Its formula before any rewriting.</param>
/// <param name="isLogarithm">Whether those two give the logarithm of the function.</param>
/// <param name="reading">The function as the compiler has it.</param>
internal sealed class OwnFunction(IMethodSymbol symbol, Func<double, double> method, Formula written, bool isLogarithm, Func<double, Wide> reading)
{
    // Values this close are the same value. The reading's is then taken, since noise would only slow the quadrature.
    private const double SameDoubles = 1e-10, SameFloats = 1e-5;

    // A smaller loss is no reason to say that the method was not used.
    private const double Notable = 1e-3;

    // Rounding the formula need not repeat the method's error exactly, only its size.
    private const double Likeness = 8;

    private readonly bool _takesFloat = IsFloat(symbol.Parameters[0].Type);
    private readonly bool _hasFloats = IsFloat(symbol.ReturnType) || symbol.Parameters.Any(parameter => IsFloat(parameter.Type));
    private readonly Wide[] _steps = new Wide[written.Nodes.Count];

    public Wide At(double x) => Judge(x).Value;

    /// <summary>Whether the reading stands in for a value of the method that is far from it.</summary>
    public bool IsReplacedAt(double x) => Judge(x).IsReplaced;

    private static bool IsFloat(ITypeSymbol type) => type.SpecialType == SpecialType.System_Single;

    private (Wide Value, bool IsReplaced) Judge(double x)
    {
        double given = _takesFloat ? (float)x : x;
        (Wide own, Wide read) = (Call(given), reading(given));
        Wide distance = Wide.Abs(own - read), size = Wide.Abs(read);
        bool follows = !own.IsFinite || distance <= size * (_hasFloats ? SameFloats : SameDoubles)
            || (read.IsFinite && !(Wide.Abs(Rounded(given) - read) * Likeness < distance));
        return follows ? (given == x ? read : reading(x), !(distance <= size * Notable)) : (own, false);
    }

    private Wide Call(double x)
    {
        try
        {
            return Unlogged(method(x));
        }
        catch (OverflowException)
        {
            return Wide.NaN;
        }
    }

    private Wide Rounded(double x)
    {
        ReadOnlySpan<Node> nodes = written.Nodes.AsSpan();
        for (int i = 0; i < nodes.Length; i++)
        {
            Node node = nodes[i];
            double step = (node.Op switch
            {
                Op.X => x,
                Op.Constant => node.Value,
                Op.Fault => Wide.NaN,
                _ => Operations.Apply(node.Op, _steps[node.A], _steps[node.B], _steps[node.C]),
            }).ToDouble();
            _steps[i] = _hasFloats ? (float)step : step;
        }

        return Unlogged(_steps[written.Root]);
    }

    private Wide Unlogged(Wide value) => isLogarithm ? WideMath.Exp(value) : value;
}

using SamplerGen.Compiler.Enclosures;
using SamplerGen.Compiler.Ir;
using SamplerGen.Compiler.Ir.Rewriting;
using SamplerGen.Compiler.Methods.Ziggurat;
using SamplerGen.Evaluation;

namespace SamplerGen.Compiler;

/// <summary>The compiler's one entry: a pure function from a target to its plan and findings.</summary>
internal static class Solver
{
    public static Solution Solve(Target target, CancellationToken token)
    {
        try
        {
            Enclosure enclosure = Enclose(target, token);
            return new Solution(ZigguratMethod.Plan(enclosure, token), new(enclosure.Warnings));
        }
        catch (RefusalException refusal)
        {
            return new Solution(null, new([refusal.Finding]));
        }
    }

    /// <exception cref="RefusalException">The target is not a distribution, or cannot be bounded.</exception>
    public static Enclosure Enclose(Target target, CancellationToken token)
    {
        Formula density = Rewriter.Rewrite(target.Formula, token);

        // The exponential is added as a node, never folded: e^-1000 is a fine density, though no double.
        if (target.IsLogarithm)
        {
            density = density with { Nodes = new(density.Nodes.Append(new Node(Op.Exp, density.Root))) };
        }

        return Encloser.Enclose(density, target, token);
    }
}

using SamplerGen.Compiler;

namespace SamplerGen.Generator;

/// <summary>The step from a declared target to its solution, which the generator and the analyzer share.</summary>
internal static class Solving
{
    /// <summary>
    /// Only the solver can tell whether the range takes a loop or a recursion past its limit. If it does, the
    /// target cannot be read after all, and under an envelope it is solved again as one to be called.
    /// </summary>
    public static (Target Target, Solution Solution) Settle(this SolutionCache solutions, Target target, CancellationToken cancellation)
    {
        Solution solution = solutions.Solve(target, cancellation);
        if (target is { Envelope: not null, Law: DensityLaw law } && solution.Findings is [{ Site: Site.Target, Fault.Rule: Rule.LimitPassed } limit])
        {
            target = target with { Law = new OpaqueLaw(law.IsLogarithm, law.Kind, limit.Message) };
            solution = solutions.Solve(target, cancellation);
        }

        return (target, solution);
    }
}

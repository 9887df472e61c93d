using Microsoft.CodeAnalysis;
using SamplerGen.Compiler;
using SamplerGen.Generator.Lowering;

namespace SamplerGen.Generator.Declarations;

/// <summary>A density or a mass function, or its logarithm, as a method.</summary>
internal sealed class DensityKind(string attribute, bool isLogarithm, bool isMass) : TargetKind(attribute)
{
    public override ValueKind Values(Mark mark) =>
        !isMass ? ValueKind.Real
        : mark.Symbol is IMethodSymbol { Parameters: [{ Type.SpecialType: SpecialType.System_Int64 }, ..] } ? ValueKind.Int64
        : ValueKind.Int32;

    public override (Law Law, Origin Origin) Read(Mark mark, SamplerOptions options, bool hasEnvelope, Compilation compilation, CancellationToken cancellation)
    {
        IMethodSymbol method = isMass
            ? mark.RequireFunction("int k", "an int or a long", SpecialType.System_Int32, SpecialType.System_Int64)
            : mark.RequireRealFunction();
        try
        {
            (double from, double to) = options.Reals;
            LoweredFunction lowered = Lowerer.Lower(method, from, isMass ? to - 1 : to, compilation, cancellation);
            return (new DensityLaw(lowered.Formula, isLogarithm, Values(mark)), new Origin(method.Locations[0], lowered.FaultLocations));
        }
        catch (ProblemException unread) when (unread is { Problem.Rule: Rule.NotEvaluable or Rule.LimitPassed, BarsCalling: false })
        {
            return hasEnvelope
                ? (new OpaqueLaw(isLogarithm, Values(mark), unread.Message), new Origin(method.Locations[0]))
                : throw new ProblemException(unread.Problem with { Message = unread.Message + " Or declare an [Envelope], to have the target called at run time." });
        }
    }
}

using Microsoft.CodeAnalysis;
using SamplerGen.Compiler;

namespace SamplerGen.Generator.Declarations;

/// <summary>A sampler as it was read from one compilation. It has either a target or a problem.</summary>
/// <param name="Model">Null when no member can be added to the type.</param>
/// <param name="Target">The distribution, with its syntax.</param>
/// <param name="Problem">The first error.</param>
internal sealed record Declaration(SamplerModel? Model, DeclaredTarget? Target, Problem? Problem);

/// <summary>A target, with the syntax on which to put what the solver finds.</summary>
/// <param name="Value">The key of the solve.</param>
/// <param name="Location">The member that states the target.</param>
/// <param name="Lowered">Where the formula came from.</param>
internal sealed record DeclaredTarget(Target Value, Location Location, Lowering.LoweredFunction Lowered)
{
    public Problem Locate(Finding finding) => new(
        finding.Rule,
        finding.Message,
        finding.Fault is not null && Lowered.FaultLocations.TryGetValue(finding.Fault, out Location? fault) ? fault : Location)
    {
        Remedies = finding.Remedies,
    };
}

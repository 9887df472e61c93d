using Microsoft.CodeAnalysis;
using SamplerGen.Compiler;
using SamplerGen.Generator.Lowering;

namespace SamplerGen.Generator.Declarations;

/// <summary>A density, or its logarithm, as a method of x.</summary>
internal sealed class DensityKind(string attribute, string label, bool isLogarithm) : TargetKind(attribute, label)
{
    public override DeclaredTarget Read(ISymbol member, SamplerOptions options, Compilation compilation, CancellationToken cancellation)
    {
        Location location = member.Locations[0];
        if (Complaint(member) is string complaint)
        {
            throw ProblemException.Malformed($"The {Label} '{member.Name}' {complaint}. Declare it as 'static double {member.Name}(double x)'.", location);
        }

        options.RequireMethod("Ziggurat", $"a {Label} alone");
        LoweredFunction lowered = Lowerer.Lower((IMethodSymbol)member, options.Min, options.Max, compilation, cancellation);
        return new DeclaredTarget(new Target(lowered.Formula, isLogarithm, options.Min, options.Max), location, lowered);
    }

    private static string? Complaint(ISymbol member) => member switch
    {
        not IMethodSymbol { MethodKind: MethodKind.Ordinary } => "is not an ordinary method",
        { IsStatic: false } => "is not static",
        IMethodSymbol { IsGenericMethod: true } => "is generic",
        not IMethodSymbol { ReturnType.SpecialType: SpecialType.System_Double, RefKind: RefKind.None } => "does not return a double",
        not IMethodSymbol { Parameters.Length: 1 } => "does not have exactly one parameter",
        IMethodSymbol method when method.Parameters[0] is not { Type.SpecialType: SpecialType.System_Double, RefKind: RefKind.None } =>
            "does not take a double by value",
        _ => null,
    };
}

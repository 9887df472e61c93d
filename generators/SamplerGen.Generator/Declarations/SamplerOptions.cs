using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SamplerGen.Compiler;
using SamplerGen.Generator.Emit;

namespace SamplerGen.Generator.Declarations;

/// <summary>The checked arguments of <c>[Sampler]</c>.</summary>
/// <param name="Min">Below <paramref name="Max"/>.</param>
/// <param name="Max">The upper end of the range.</param>
/// <param name="Method">The name of a member of <c>SamplingMethod</c>.</param>
/// <param name="MethodLocation">Where the method was chosen.</param>
internal sealed record SamplerOptions(double Min, double Max, string Method, Location MethodLocation)
{
    public static SamplerOptions Read(AttributeData attribute, CancellationToken cancellation)
    {
        var syntax = attribute.ApplicationSyntaxReference?.GetSyntax(cancellation) as AttributeSyntax;
        SeparatedSyntaxList<AttributeArgumentSyntax> arguments = syntax?.ArgumentList?.Arguments ?? default;
        foreach (AttributeArgumentSyntax argument in arguments)
        {
            if (argument.NameEquals is null || Find(argument.NameEquals.Name.Identifier.ValueText) is not { Kind: not TypedConstantKind.Error, IsNull: false })
            {
                throw ProblemException.Malformed(
                    "This argument of [Sampler] cannot be read. Give Min, Max, Method or Tolerance a constant, as in [Sampler(Min = 0, Max = Math.PI)].",
                    argument.GetLocation());
            }
        }

        double min = Number("Min", double.NegativeInfinity);
        double max = Number("Max", double.PositiveInfinity);
        if (!(min < max))
        {
            throw ProblemException.Malformed(
                $"The range from Min = {Figures.Exact(min)} to Max = {Figures.Exact(max)} {(min == max ? "has no width" : "is empty")}. Make Min less than Max.",
                Locate(Find("Min") is null ? "Max" : "Min"));
        }

        if (Find("Tolerance")?.Value is double tolerance and not (> 0 and < 1))
        {
            throw ProblemException.Malformed(
                $"Tolerance = {Figures.Exact(tolerance)} is not an error in a probability. Give a number above 0 and below 1, or leave it out for 1e-12.",
                Locate("Tolerance"));
        }

        return new SamplerOptions(min, max, Find("Method") is TypedConstant method ? MethodName(method, Locate("Method")) : "Auto", Locate("Method"));

        TypedConstant? Find(string name) =>
            attribute.NamedArguments.Where(pair => pair.Key == name).Select(pair => (TypedConstant?)pair.Value).FirstOrDefault();

        Location Locate(string name) =>
            arguments.FirstOrDefault(argument => argument.NameEquals?.Name.Identifier.ValueText == name)?.GetLocation() ?? attribute.GetLocation();

        // The two zeros are equal as keys of the cache, so they must not differ as bounds.
        double Number(string name, double otherwise) => Find(name)?.Value switch
        {
            double.NaN => throw ProblemException.Malformed($"{name} is NaN. Give it a number, or leave it out for no bound.", Locate(name)),
            double value => value == 0 ? 0 : value,
            _ => otherwise,
        };
    }

    /// <summary>Throws unless the user left the choice of method to the compiler, or chose the one that can serve.</summary>
    public void RequireMethod(string suitable, string target)
    {
        if (Method != "Auto" && Method != suitable)
        {
            throw new ProblemException(
                Rule.UnsuitableMethod,
                $"SamplingMethod.{Method} cannot serve {target}. Use SamplingMethod.{suitable}, or leave Method out.",
                MethodLocation);
        }
    }

    private static string MethodName(TypedConstant method, Location location) =>
        method.Type?.GetMembers().OfType<IFieldSymbol>().FirstOrDefault(field => field.HasConstantValue && Equals(field.ConstantValue, method.Value))?.Name
        ?? throw ProblemException.Malformed(
            FormattableString.Invariant($"Method = {method.Value} is not a member of SamplingMethod. Name one, or leave Method out."),
            location);
}

using System.Numerics;
using SamplerGen.Compiler;
using SamplerGen.Compiler.Families;
using SamplerGen.Compiler.Ir;
using SamplerGen.Tables;
using SamplerGen.Tool.Compiling;

namespace SamplerGen.Tool.Reporting;

/// <summary>Chooses the member of a family to draw from.</summary>
internal static class MemberChoice
{
    /// <summary>A positive range whose ends differ by more than this factor has its middle taken in logarithms.</summary>
    private const double Wide = 20;

    public static double[] For(Target family, IReadOnlyDictionary<string, double> given) =>
        [.. family.Parameters.Select(parameter => given.TryGetValue(parameter.Name, out double value) && Holds(parameter, value) ? value + 0 : Middle(parameter))];

    /// <summary>The member's target. That of a list with parameters is the table of its weights.</summary>
    public static Target Member(Target family, double[] arguments)
    {
        Target member = family.At(arguments);
        if (member.Law is not DensityLaw { List: WeightsLaw list } law)
        {
            return member;
        }

        var weights = new Interpreter(law.Formula);
        BigInteger[] exact = ExactWeights.InCommonUnit([.. list.Outcomes.Select((_, index) => weights.At(index))]);
        return new Target(list with { Weights = new(exact) }, double.NegativeInfinity, double.PositiveInfinity);
    }

    /// <exception cref="ToolException">No family can take one of the given values.</exception>
    public static void Check(IReadOnlyDictionary<string, double> given, IReadOnlyList<DeclaredSampler> samplers)
    {
        foreach ((string name, double value) in given)
        {
            Parameter[] named = [.. samplers.SelectMany(sampler => sampler.Target?.Parameters ?? Enumerable.Empty<Parameter>()).Where(parameter => parameter.Name == name)];
            if (!named.Any(parameter => Holds(parameter, value)))
            {
                throw new ToolException(named.Length == 0
                    ? $"No sampler that can be read has a [Between] parameter named '{name}'."
                    : $"{name} = {Prose.Exact(value)} is outside its range, from {Prose.Exact(named[0].Low)} to {Prose.Exact(named[0].High)}.");
            }
        }
    }

    private static bool Holds(Parameter parameter, double value) => value >= parameter.Low && value <= parameter.High;

    // A round number reads best, and suits a parameter that stands for a count.
    private static double Middle(Parameter range) =>
        range.Simplest(range.Low > 0 && range.High > Wide * range.Low ? Math.Sqrt(range.Low) * Math.Sqrt(range.High) : range.Low / 2 + range.High / 2);
}

using SamplerGen.Compiler.Methods;
using SamplerGen.Generator.Declarations;

namespace SamplerGen.Generator.Emit;

/// <summary>Writes the doc comments, which are what a user sees on hovering over a generated member.</summary>
internal static class MemberDocs
{
    public static void Write(SourceWriter writer, GeneratedMember member, Plan plan)
    {
        Element(writer, "summary", Purpose(member, Support(plan.Summary)));
        Parameters(writer, member);
        Element(writer, "remarks", member.Name == GeneratedMember.Sample.Name ? FullAccount(plan) : BriefAccount(plan.Summary));
    }

    public static void WriteFailure(SourceWriter writer, GeneratedMember member, string error)
    {
        Element(writer, "summary", "Throws, because this sampler did not compile. " + error);
        Parameters(writer, member);
    }

    private static string Purpose(GeneratedMember member, string support) =>
        member == GeneratedMember.Sample ? $"Draws one value {support}, from one random word."
        : member == GeneratedMember.SampleFromRandom ? $"Draws one value {support}, with any random number generator."
        : member == GeneratedMember.Fill ? $"Fills a span with values {support}: those that a loop of Sample would give, but faster."
        : member == GeneratedMember.FillFromRandom ? $"Fills a span with values {support}, with any random number generator."
        : member == GeneratedMember.FillFloats ? $"Fills a span with values {support}, each rounded to a float inside that range."
        : member == GeneratedMember.FromBits ? $"Turns a random word into a value {support}. The same word always gives the same value."
        : $"This sampler of values {support} as an object, which also has the normalised density and the figures of the method.";

    private static string Support(PlanSummary summary) => (double.IsInfinity(summary.Min), double.IsInfinity(summary.Max)) switch
    {
        (true, true) => "on the whole real line",
        (false, true) => $"from {Figures.Exact(summary.Min)} upwards",
        (true, false) => $"up to {Figures.Exact(summary.Max)}",
        _ => $"from {Figures.Exact(summary.Min)} to {Figures.Exact(summary.Max)}",
    };

    private static string FullAccount(Plan plan) =>
        $"The method is a ziggurat, with a table of {Figures.Count(plan.TableBytes)} bytes. " +
        $"It accepts {Figures.Percent(plan.Summary.Acceptance)} of its trials, and {Figures.Percent(plan.Summary.FastShare)} of draws need only one read of the table. " +
        $"The density as written integrates to {Figures.Exponential(plan.Summary.LogMass)}, its normalising constant. {Proof(plan.Summary)}";

    private static string BriefAccount(PlanSummary summary) =>
        $"The method is a ziggurat that accepts {Figures.Percent(summary.Acceptance)} of its trials. {Proof(summary)}";

    private static string Proof(PlanSummary summary) => summary.IsProven
        ? "Its bounds were proven at build time."
        : "Its bounds were not all proven: warning SMP101 says where, and what was checked instead.";

    private static void Parameters(SourceWriter writer, GeneratedMember member)
    {
        foreach (GeneratedParameter parameter in member.Parameters)
        {
            writer.Line($"/// <param name=\"{parameter.Name}\">{parameter.Description}</param>");
        }
    }

    private static void Element(SourceWriter writer, string name, string prose) => writer.Comment("///", $"<{name}>{Escape(prose)}</{name}>");

    private static string Escape(string text) =>
        string.Concat(text.Select(letter => letter switch { '&' => "&amp;", '<' => "&lt;", '>' => "&gt;", < ' ' or >= '\uFFFE' => " ", _ => letter.ToString() }));
}

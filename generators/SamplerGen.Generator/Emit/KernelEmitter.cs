using System.Globalization;
using SamplerGen.Compiler;
using SamplerGen.Compiler.Methods;
using SamplerGen.Generator.Declarations;

namespace SamplerGen.Generator.Emit;

/// <summary>Writes a plan's table and the calls of its kernel. The table is in a file-local class, so the user's type gains no name but those of the contract.</summary>
internal sealed class KernelEmitter(TypeShell shell, Surface surface, Plan plan, IReadOnlyList<Parameter> ranges)
{
    private const string Namespace = "SamplerGen.Generated";
    private const string Services = "global::SamplerGen.CompilerServices.";
    private const string Qualifier = $"global::{Namespace}.";

    private Drawn Values => surface.Values;

    private bool IsListed => Values.Kind == ValueKind.Listed;

    private bool IsGenericReader => plan.Kernel is KernelKind.Alias or KernelKind.Guide;

    /// <summary>What the table's values are read as.</summary>
    private string Number => IsListed ? "int" : Values.Name;

    /// <summary>The struct that reads the table.</summary>
    private string Reader => Services + plan.Kernel + (IsGenericReader ? $"<{Number}>" : "");

    private bool IsFamily => ranges.Count > 0;

    private string MemberReader => Reader + (IsFamily ? "Member" : "");

    private string Floored => $"{Services}Floored<{MemberReader}, {Number}>";

    /// <summary>The kernel that turns the reader's doubles into the values; null if they are the values.</summary>
    private string? Wrapper => Values.IsNarrowed ? $"{Services}Narrowed<{MemberReader}>"
        : IsGenericReader || Values.Kind == ValueKind.Real ? null
        : Floored;

    private string FirstArgument => Values.Kind == ValueKind.Real ? "x" : $"unchecked(({Number})global::System.Math.Floor(x))";

    // An enum may be private, so the file-local classes are told it as a type argument.
    private string LocalType => Values.IsEnum ? "T" : Values.Name;

    /// <summary>The expression that implements a member.</summary>
    public string Body(GeneratedMember member) =>
        IsFamily ? FamilyBody(member)
        : !member.IsProperty ? $"{Kernel(Qualifier, Values.Name)}.{member.Name}({Passed(member)})"
        : surface.Callee is null ? $"{Qualifier}Cached{TypeArgument(Values.Name)}.Instance"
        : $"{Qualifier}Cached.Instances.GetValue(typeof({shell.Types[^1].Name}), static _ => {Creation(Qualifier, Values.Name)})";

    public void WriteTable(SourceWriter writer)
    {
        writer.Line("#nullable disable // Following nulls through a table would take the C# compiler as long as all its other work on it.");
        writer.Open($"namespace {Namespace}");
        string? unpacked = PackedParts.AreNeeded(plan) ? PackedParts.Write(writer, "Table", plan) : null;
        writer.Open("file static class Table");
        writer.Line($"internal static readonly {Reader} Kernel = {Reader}.FromConstant({unpacked ?? "Words"});");
        if (unpacked is null)
        {
            WriteWords(writer);
        }

        writer.Close();
        if (!IsFamily)
        {
            WriteObjects(writer);
        }

        writer.Close();
    }

    private static string Passed(GeneratedMember member) => string.Join(", ", member.Parameters.Where(parameter => !parameter.IsArgument).Select(parameter => parameter.Name));

    // Fifteen digits read best, and seventeen always give the double back.
    private static string Literal(double value) => value.ToString(Prose.IsShort(value) ? "G15" : "G17", CultureInfo.InvariantCulture) + "d";

    private string FamilyBody(GeneratedMember member)
    {
        IEnumerable<string> values = member.Parameters.Where(parameter => parameter.IsArgument).Select((parameter, i) =>
            $"{Services}Arguments.Checked({parameter.Identifier}, {Literal(ranges[i].Low)}, {Literal(ranges[i].High)}, {OutcomeList.Quote(parameter.Name)})");
        string arguments = $"new({string.Join(", ", values)})";
        if (plan.Kernel == KernelKind.Cells && Wrapper is null && surface.Callee is null
            && member.Name is "Sample" or GeneratedMember.FromBits)
        {
            return $"{Qualifier}Table.Kernel.{member.Name}({Passed(member)}, {arguments})";
        }

        // A NaN has the kernel evaluate the inverse CDF as it was proven.
        string? call = surface.Callee?.Call([FirstArgument, .. ranges.Select((_, i) => FormattableString.Invariant($"given[{i}]"))])
            ?? (plan.Kernel == KernelKind.ClosedForms ? "double.NaN" : null);
        string callee = call is null ? "" : $", static (double x, in {Services}Arguments given) => {call}";
        string name = member.Role == MemberRole.Instance ? surface.Factory : member.Name;
        return $"{Wrapped($"{Qualifier}Table.Kernel.At({arguments}{callee})")}.{name}({Passed(member)})";
    }

    private string Wrapped(string reader) => Wrapper is null ? reader : $"new {Wrapper}({reader})";

    private void WriteWords(SourceWriter writer)
    {
        writer.Line();
        writer.Line("// The compiler stores these words in the assembly, and makes no array.");
        writer.Open("private static global::System.ReadOnlySpan<ulong> Words => new ulong[]");
        for (int i = 0; i < plan.Sections.Count; i++)
        {
            if (i > 0)
            {
                writer.Line();
            }

            writer.Comment("//", plan.Sections[i].Description);
            writer.Words(plan.Sections[i].Words.AsSpan());
        }

        writer.Close(";");
    }

    private void WriteObjects(SourceWriter writer)
    {
        writer.Line();
        if (IsListed)
        {
            writer.Line("// What each index that the table gives stands for.");
            string? unpacked = Values.IsText && PackedParts.AreNeeded(plan.Outcomes!)
                ? PackedParts.Write(writer, "Outcomes", plan.Outcomes!)
                : null;
            writer.Open(LocalClass("Outcomes"));
            if (unpacked is null)
            {
                OutcomeList.Write(writer, Values, plan.Outcomes!);
            }
            else
            {
                writer.Line($"internal static readonly string[] List = {unpacked};");
            }

            writer.Close();
            writer.Line();
        }

        writer.Line("// Apart from the table, so that drawing a value never creates the object.");
        writer.Open(LocalClass("Cached"));
        if (surface.Callee is null)
        {
            writer.Line($"internal static readonly {surface.InstanceType(LocalType)} Instance = {Creation("", LocalType)};");
        }
        else
        {
            writer.Line("// By type, since each closed form of a generic sampler calls a method with static state of its own.");
            writer.Line($"internal static readonly global::System.Runtime.CompilerServices.ConditionalWeakTable<global::System.Type, {surface.InstanceType(LocalType)}> Instances = new();");
        }

        writer.Close();
    }

    private string TypeArgument(string type) => Values.IsEnum ? $"<{type}>" : "";

    private string LocalClass(string name) => $"file static class {name}{(Values.IsEnum ? "<T> where T : struct, global::System.Enum" : "")}";

    private string Creation(string qualifier, string type) =>
        $"{Kernel(qualifier, type)}.{surface.Factory}({(IsListed ? $"{Numbers(qualifier)}.{surface.Factory}()" : "")})";

    /// <summary>The expression for a kernel that draws the sampler's type. It allocates only on its first use.</summary>
    private string Kernel(string qualifier, string type) => IsListed
        ? $"new {Services}Listed<{(IsGenericReader ? Reader : Floored)}, {type}>({Numbers(qualifier)}, {qualifier}Outcomes{TypeArgument(type)}.List)"
        : Numbers(qualifier);

    /// <summary>The expression for a kernel that draws <see cref="Number"/>.</summary>
    private string Numbers(string qualifier) => Wrapped(
        $"{qualifier}Table.Kernel{(surface.Callee is null ? "" : $".Calling(static x => {surface.Callee.Call([FirstArgument])})")}");
}

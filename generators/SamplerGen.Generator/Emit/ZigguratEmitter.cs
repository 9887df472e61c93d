using SamplerGen.Compiler.Methods;
using SamplerGen.Generator.Declarations;

namespace SamplerGen.Generator.Emit;

/// <summary>Writes a ziggurat's table, in file-local classes so that the user's type gains no name but those of the contract.</summary>
internal static class ZigguratEmitter
{
    private const string Namespace = "SamplerGen.Generated";
    private const string Kernel = "global::SamplerGen.CompilerServices.Ziggurat";

    /// <summary>The expression that implements a member.</summary>
    public static string Body(GeneratedMember member) => member.IsProperty
        ? $"global::{Namespace}.Cached.Instance"
        : $"global::{Namespace}.Table.Kernel.{member.Name}({string.Join(", ", member.Parameters.Select(parameter => parameter.Name))})";

    public static void WriteTable(SourceWriter writer, Plan plan)
    {
        writer.Open($"namespace {Namespace}");
        writer.Open("file static class Table");
        writer.Line($"internal static readonly {Kernel} Kernel = {Kernel}.FromConstant(Words);");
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
        writer.Close();
        writer.Line();
        writer.Line("// Apart from the table, so that drawing a value never creates the object.");
        writer.Open("file static class Cached");
        writer.Line($"internal static readonly {GeneratedMember.Instance.Type} Instance = Table.Kernel.CreateSampler();");
        writer.Close();
        writer.Close();
    }
}

using SamplerGen.Compiler.Methods;
using SamplerGen.Generator.Declarations;

namespace SamplerGen.Generator.Emit;

/// <summary>Writes a plan's table and the calls of its kernel. The table is in a file-local class, so the user's type gains no name but those of the contract.</summary>
internal sealed class KernelEmitter(TypeShell shell, Surface surface, Plan plan)
{
    private const string Namespace = "SamplerGen.Generated";

    /// <summary>The expression that implements a member.</summary>
    public string Body(GeneratedMember member)
    {
        string kernel = surface.Kernel(plan.Kernel, $"global::{Namespace}.Table.Kernel");
        return !member.IsProperty ? $"{kernel}.{member.Name}({string.Join(", ", member.Parameters.Select(parameter => parameter.Name))})"
            : surface.Callee is null ? $"global::{Namespace}.Cached.Instance"
            : $"global::{Namespace}.Cached.Instances.GetValue(typeof({shell.Types[^1].Name}), static _ => {kernel}.{surface.Factory}())";
    }

    public void WriteTable(SourceWriter writer)
    {
        string reader = Surface.Reader(plan.Kernel);
        writer.Open($"namespace {Namespace}");
        writer.Open("file static class Table");
        writer.Line($"internal static readonly {reader} Kernel = {reader}.FromConstant(Words);");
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
        if (surface.Callee is null)
        {
            writer.Line($"internal static readonly {surface.InstanceType} Instance = {surface.Kernel(plan.Kernel, "Table.Kernel")}.{surface.Factory}();");
        }
        else
        {
            writer.Line("// By type, since each closed form of a generic sampler calls a method with static state of its own.");
            writer.Line($"internal static readonly global::System.Runtime.CompilerServices.ConditionalWeakTable<global::System.Type, {surface.InstanceType}> Instances = new();");
        }

        writer.Close();
        writer.Close();
    }
}

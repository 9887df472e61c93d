using SamplerGen.Compiler;
using SamplerGen.Compiler.Methods;
using SamplerGen.Generator.Declarations;

namespace SamplerGen.Generator.Emit;

/// <summary>What differs between the members of one sampler and another: the type of a value, that of <c>Instance</c>, and the kernel that they call.</summary>
/// <param name="Values">What is drawn.</param>
/// <param name="Callee">The method that the kernel calls at run time, as C# source; null if the table holds all that it needs.</param>
internal sealed record Surface(ValueKind Values, string? Callee = null)
{
    private const string Services = "global::SamplerGen.CompilerServices.";

    public string ValueType => Values switch
    {
        ValueKind.Int32 => "int",
        ValueKind.Int64 => "long",
        _ => "double",
    };

    public string InstanceType => $"global::SamplerGen.{(Callee is null ? "DensitySampler" : "CompiledSampler")}<{ValueType}>";

    /// <summary>The kernel's method that makes an <see cref="InstanceType"/>.</summary>
    public string Factory => Callee is null ? "CreateSampler" : "CreatePlainSampler";

    public static Surface Of(SamplerModel model)
    {
        if (model is not { Target.Law: OpaqueLaw, Callee: string name })
        {
            return new Surface(model.Values);
        }

        // A parameter of the generated code would hide a method of the same name.
        bool isHidden = name.TrimStart('@') is "x" or "_" or "rng" or "random" or "to" or "bits";
        return new Surface(model.Values, isHidden ? $"global::{model.Shell.FullName}.{name}" : name);
    }

    /// <summary>The struct that reads a plan's table.</summary>
    public static string Reader(KernelKind kernel) => Services + kernel;

    public string TypeOf(GeneratedMember member) => member.Role switch
    {
        MemberRole.Instance => InstanceType,
        MemberRole.Fill or MemberRole.FillFromRandom or MemberRole.FillFloats => "void",
        _ => ValueType,
    };

    /// <summary>The expression for a kernel that draws <see cref="ValueType"/>, given one for the <see cref="Reader"/>. It allocates only on its first use.</summary>
    public string Kernel(KernelKind kernel, string reader)
    {
        string argument = Values == ValueKind.Real ? "x" : $"unchecked(({ValueType})global::System.Math.Floor(x))";
        string reals = Callee is null ? reader : $"{reader}.Calling(static x => {Callee}({argument}))";
        return Values == ValueKind.Real ? reals : $"new {Services}Floored<{Reader(kernel)}, {ValueType}>({reals})";
    }
}

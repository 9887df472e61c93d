using SamplerGen.Compiler.Ir;

namespace SamplerGen.Compiler;

/// <summary>Something that the user must be told about a target.</summary>
/// <param name="Rule">The kind of diagnostic.</param>
/// <param name="Message">Whole sentences: what is wrong, a witness, and what to write instead.</param>
/// <param name="Fault">The fault that was reached, if the finding belongs on its syntax and not on the target's.</param>
internal sealed record Finding(Rule Rule, string Message, Fault? Fault = null)
{
    public bool IsError => (int)Rule < 100;
}

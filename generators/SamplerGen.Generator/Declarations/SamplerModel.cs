using SamplerGen.Compiler;

namespace SamplerGen.Generator.Declarations;

/// <summary>All that a generated file depends on. It holds no symbol or location, so an edit that leaves it equal regenerates nothing.</summary>
/// <param name="Shell">Where the members go.</param>
/// <param name="Values">What they draw.</param>
/// <param name="Members">The members that can be added.</param>
/// <param name="Target">The distribution, unless there is an error.</param>
/// <param name="Callee">The name of the target's method as C# source, if an envelope lets it be called at run time.</param>
/// <param name="Error">Why there is no target.</param>
internal sealed record SamplerModel(TypeShell Shell, ValueKind Values, EquatableArray<MemberSlot> Members, Target? Target, string? Callee, Finding? Error);

/// <summary>A member to generate.</summary>
/// <param name="Member">Which one.</param>
/// <param name="HidesInherited">Whether it needs <c>new</c>.</param>
internal readonly record struct MemberSlot(GeneratedMember Member, bool HidesInherited);

using Microsoft.CodeAnalysis;
using SamplerGen.Compiler;
using SamplerGen.Compiler.Ir;

namespace SamplerGen.Generator.Lowering;

/// <summary>A method as a formula, with the syntax of each of its faults.</summary>
internal sealed record LoweredFunction(Formula Formula, IReadOnlyDictionary<Fault, Location> FaultLocations)
{
    /// <inheritdoc cref="Target.Alternative"/>
    public LoweredFunction? Alternative { get; init; }

    /// <summary>Whether C# computes a part of it in float.</summary>
    public bool HasFloats { get; init; }

    /// <inheritdoc cref="Masses.CheckPoints.SpecialCases"/>
    public Formula? SpecialCases { get; init; }

    /// <inheritdoc cref="DensityLaw.IsTable"/>
    public bool IsTable { get; init; }

    public IReadOnlyList<Finding> Warnings { get; init; } = [];
}

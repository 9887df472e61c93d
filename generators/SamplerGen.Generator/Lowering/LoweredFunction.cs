using Microsoft.CodeAnalysis;
using SamplerGen.Compiler.Ir;

namespace SamplerGen.Generator.Lowering;

/// <summary>A method as a formula, with the syntax of each of its faults.</summary>
internal sealed record LoweredFunction(Formula Formula, IReadOnlyDictionary<Fault, Location> FaultLocations);

namespace SamplerGen.Compiler;

/// <summary>
/// What a sampler relies on beside its proof. The numbers are those of <c>SamplerAssumptions</c>, and are stored in tables.
/// </summary>
[Flags]
internal enum Assumptions
{
    None = 0,
    FittedTail = 1,
    ExtrapolatedPole = 2,
    QuadratureWeights = 4,
    MeasuredErrorBounds = 8,
    ProbedArguments = 16,
}

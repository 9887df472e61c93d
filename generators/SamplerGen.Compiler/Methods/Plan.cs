namespace SamplerGen.Compiler.Methods;

/// <summary>All that the emitter needs to write a sampler.</summary>
/// <param name="Summary">The figures for <c>Info</c> and the doc comment.</param>
/// <param name="Sections">The parts of the constant table, in order. The kernel reads them as one array.</param>
internal sealed record Plan(PlanSummary Summary, EquatableArray<TableSection> Sections)
{
    public int TableBytes => sizeof(ulong) * Sections.Sum(section => section.Words.Count);
}

/// <summary>A run of a table's words, with a sentence that tells a reader of the generated code what they are.</summary>
internal sealed record TableSection(string Description, EquatableArray<ulong> Words);

/// <summary>What a sampler can say about itself.</summary>
/// <param name="Min">The lower end of the support.</param>
/// <param name="Max">The upper end of the support.</param>
/// <param name="LogMass">The natural logarithm of the integral of the density as written.</param>
/// <param name="Acceptance">The share of trials that give a value.</param>
/// <param name="FastShare">The share of words that need only one table read.</param>
/// <param name="IsProven">Whether every bound was proven.</param>
internal sealed record PlanSummary(double Min, double Max, double LogMass, double Acceptance, double FastShare, bool IsProven);

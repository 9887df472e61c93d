using Microsoft.CodeAnalysis;

namespace SamplerGen.Generator.Declarations;

/// <summary>What the reading of one sampler can see, beside its declaration. It serves one reading, on one thread.</summary>
internal sealed record ReadContext(Compilation Compilation, DataFiles Files, CancellationToken Cancellation)
{
    /// <summary>The other samplers that this reading has met.</summary>
    public NamedSamplers Named { get; } = new();

    public ITypeSymbol Type(SpecialType type) => Compilation.GetSpecialType(type);

    /// <summary>In an IDE another project's symbols have syntax too, but a build would see only its metadata.</summary>
    public bool IsOwn(ISymbol symbol) => SymbolEqualityComparer.Default.Equals(symbol.ContainingAssembly, Compilation.Assembly);
}

using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using SamplerGen.Generator;
using SamplerGen.Generator.Declarations;

namespace SamplerGen.Analyzers;

/// <summary>Reports all that is wrong with a sampler, or unproven. Unlike a generator's, an analyzer's warnings obey <c>#pragma</c>.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class SamplerAnalyzer : DiagnosticAnalyzer
{
    private readonly SolutionCache _solutions;

    public SamplerAnalyzer()
        : this(SolutionCache.Shared)
    {
    }

    internal SamplerAnalyzer(SolutionCache solutions) => _solutions = solutions;

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => Descriptors.All;

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();

        // A sampler in a file that some tool wrote can be as wrong as any other.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterSymbolAction(Analyze, SymbolKind.NamedType);
    }

    private void Analyze(SymbolAnalysisContext context)
    {
        foreach (Problem problem in Problems((INamedTypeSymbol)context.Symbol, context.Compilation, context.CancellationToken))
        {
            context.ReportDiagnostic(Diagnostic.Create(Descriptors.For(problem.Rule), problem.Location, problem.Message));
        }
    }

    private IEnumerable<Problem> Problems(INamedTypeSymbol type, Compilation compilation, CancellationToken cancellation)
    {
        if (type.FindAttribute(KnownAttributes.Sampler) is not AttributeData attribute)
        {
            return TargetReader.FindStray(type) is Problem stray ? [stray] : [];
        }

        Declaration declaration = DeclarationReader.Read(type, attribute, compilation, cancellation);
        return declaration.Target is DeclaredTarget target
            ? _solutions.Solve(target.Value, cancellation).Findings.Select(target.Locate)
            : [declaration.Problem!];
    }
}

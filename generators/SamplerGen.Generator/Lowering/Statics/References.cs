using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SamplerGen.Generator.Emit;

namespace SamplerGen.Generator.Lowering.Statics;

/// <summary>Finds the operations that use a symbol.</summary>
internal static class References
{
    // An edit replaces one tree, so the others are walked once however often densities are lowered.
    private static readonly ConditionalWeakTable<SyntaxTree, ILookup<string, SimpleNameSyntax>> Names = new();

    /// <summary>For a method these are its calls, and the delegates made from it.</summary>
    public static IEnumerable<IOperation> To(ISymbol symbol, Sources sources, ISymbol? within = null)
    {
        within ??= symbol switch
        {
            ILocalSymbol or IParameterSymbol or IMethodSymbol { MethodKind: MethodKind.LocalFunction } => symbol,
            { DeclaredAccessibility: Accessibility.Private } => symbol.ContainingType,
            _ => null,
        };
        IEnumerable<SyntaxTree> trees = symbol is IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } }
            ? Trees(symbol.ContainingType)
            : within is null ? sources.Compilation.SyntaxTrees : Trees(within);
        return
            from tree in trees
            where !GeneratedFile.Is(tree)
            from name in Names.GetValue(tree, own => Index(own, sources.Cancellation))[symbol.Name]
            let use = sources.Operation(Whole(name, symbol))
            where SymbolEqualityComparer.Default.Equals(Referenced(use), symbol)
            select use;
    }

    private static IEnumerable<SyntaxTree> Trees(ISymbol symbol) => symbol.Locations.Select(location => location.SourceTree).OfType<SyntaxTree>().Distinct();

    private static ILookup<string, SimpleNameSyntax> Index(SyntaxTree tree, CancellationToken cancellation) =>
        tree.GetRoot(cancellation).DescendantNodes().OfType<SimpleNameSyntax>().ToLookup(name => name.Identifier.ValueText, StringComparer.Ordinal);

    private static SyntaxNode Whole(SimpleNameSyntax name, ISymbol symbol)
    {
        SyntaxNode whole = name.Parent is MemberBindingExpressionSyntax || (name.Parent as MemberAccessExpressionSyntax)?.Name == name ? name.Parent! : name;
        return symbol is IMethodSymbol && whole.Parent is InvocationExpressionSyntax call ? call : whole;
    }

    private static ISymbol? Referenced(IOperation? operation) => operation switch
    {
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation parameter => parameter.Parameter,
        IInvocationOperation call => Sources.Definition(call.TargetMethod),
        IMethodReferenceOperation reference => Sources.Definition(reference.Method),
        IMemberReferenceOperation member => member.Member.OriginalDefinition,
        _ => null,
    };
}

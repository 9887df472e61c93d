using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SamplerGen.Generator.Lowering.Language;

namespace SamplerGen.Generator.Lowering.Statics;

/// <summary>What the whole compilation does to a read-only static member.</summary>
/// <param name="IsSetByConstructor">Whether its type's static constructor assigns it or changes its contents.</param>
/// <param name="Writer">Other code that changes it, or hands it to code that cannot be seen not to.</param>
internal sealed record StaticUsage(bool IsSetByConstructor, IOperation? Writer)
{
    public static StaticUsage Of(ISymbol member, Sources sources)
    {
        // Only its own type can assign a read-only member, so a number needs no wider search.
        ISymbol? within = NumberType.Of(Members.TypeOf(member)) is null ? null : member.ContainingType;
        ILookup<bool, IOperation> uses = References.To(member, sources, within).ToLookup(use => IsInConstructor(use, member, sources));
        return new StaticUsage(uses[true].Any(use => FindWriter([use], isConstructing: true) is not null), FindWriter(uses[false], isConstructing: false));

        // Outside the constructor, a method that changes a read-only struct changes a copy.
        IOperation? FindWriter(IEnumerable<IOperation> found, bool isConstructing)
        {
            var search = new WriterSearch(sources);
            IEnumerable<IOperation> assignable = found.Where(use => isConstructing || use.Parent is not (IInvocationOperation or IPropertyReferenceOperation));
            return assignable.Select(search.Assignment).FirstOrDefault(writer => writer is not null) ?? search.From(found);
        }
    }

    private static bool IsInConstructor(IOperation use, ISymbol member, Sources sources) =>
        use.Syntax.Ancestors().FirstOrDefault(node => node is MemberDeclarationSyntax or AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax)
            is ConstructorDeclarationSyntax constructor
        && member.ContainingType.StaticConstructors.Any(own => sources.Syntax(own) == constructor);
}

using Microsoft.CodeAnalysis;
using SamplerGen.Compiler;

namespace SamplerGen.Generator.Declarations;

/// <summary>Reads a type marked <c>[Sampler]</c>. The generator and the analyzer both start here, so they agree.</summary>
internal static class DeclarationReader
{
    public static Declaration Read(INamedTypeSymbol type, AttributeData attribute, Compilation compilation, CancellationToken cancellation)
    {
        TypeShell? shell = null;
        ValueKind values = TargetReader.Values(type);
        var members = EquatableArray<MemberSlot>.Empty;
        DeclaredTarget? target = null;
        Problem? problem = null;
        try
        {
            shell = TypeShellReader.Read(type, cancellation);
            members = MemberSlots.Find(type, values, compilation, out problem);
            if (problem is null)
            {
                target = TargetReader.Read(type, attribute, compilation, cancellation);
            }
        }
        catch (ProblemException exception)
        {
            problem = exception.Problem;
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            Finding failure = InternalFailure.Describe(exception);
            problem = new Problem(failure.Rule, failure.Message, attribute.GetLocation());
        }

        Finding? error = problem is null ? null : new Finding(problem.Rule, problem.Message);
        string? callee = target?.Value.Envelope is null ? null : TypeShellReader.Escape(target.Member.Name);
        return new Declaration(shell is null ? null : new SamplerModel(shell, values, members, target?.Value, callee, error), target, problem);
    }
}

using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace SamplerGen.Generator.Lowering.Statics;

/// <summary>
/// Follows shared data through the compilation, into variables, parameters and results, to find code that changes it.
/// Wherever it cannot follow, it counts that use as a change: a density must never be read from stale data.
/// </summary>
internal sealed class WriterSearch(Sources sources)
{
    private readonly HashSet<ISymbol> _followed = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, bool> _changesThis = new(SymbolEqualityComparer.Default);
    private readonly HashSet<IOperation> _seen = [];
    private readonly Queue<IOperation> _pending = new();

    /// <summary>The first operation found that may change what one of these expressions refers to.</summary>
    public IOperation? From(IEnumerable<IOperation> holders)
    {
        Track(holders);
        while (_pending.Count > 0)
        {
            sources.Cancellation.ThrowIfCancellationRequested();
            IOperation holder = _pending.Dequeue();

            // A cast can turn a read-only view back into its array.
            bool isHarmless = Mutability.IsFixed(holder.Type, sources) && !(holder.Parent is IConversionOperation && holder.Type!.IsReadOnlyView());
            if (!isHarmless && Inspect(holder) is IOperation writer)
            {
                return writer;
            }
        }

        return null;
    }

    /// <summary>The operation that assigns to a place, or to part of the struct in it.</summary>
    public IOperation? Assignment(IOperation place) => place.Parent switch
    {
        _ when place.Syntax.Parent is RefExpressionSyntax => place.Parent,
        IAssignmentOperation assignment when assignment.Target == place => assignment,
        IIncrementOrDecrementOperation or IAddressOfOperation => place.Parent,
        IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } argument => argument.Parent,
        ITupleOperation tuple => Assignment(tuple) as IDeconstructionAssignmentOperation,
        _ when place.Type is not { IsValueType: true } => null,
        IPropertyReferenceOperation { Property.GetMethod: { } getter } when ChangesThis(getter) => place.Parent,
        IMemberReferenceOperation member => Assignment(member),
        IInvocationOperation call when ChangesThis(call.TargetMethod) => call,
        _ => null,
    };

    private IOperation? Inspect(IOperation holder)
    {
        // What Roslyn makes of a collection expression differs from version to version.
        if (holder.Syntax.Parent is CollectionElementSyntax { Parent: { } literal } element)
        {
            bool isCopied = element is SpreadElementSyntax && Mutability.IsFixed(holder.Type?.ElementType(), sources);
            return isCopied ? null : sources.Operation(literal) is IOperation collection ? Track(collection) : holder;
        }

        IOperation? user = holder.Parent;
        return user switch
        {
            IPropertyReferenceOperation { Property.GetMethod: { } getter } when sources.Body(getter) is not null => Assignment(user) ?? EnterInstance(getter, user),
            IMethodReferenceOperation reference => sources.Body(reference.Method) is null ? user : EnterInstance(reference.Method, user),
            IArrayElementReferenceOperation slice when slice.Indices[0].Type?.FullName() == "System.Range" && Mutability.IsFixed(slice.Type?.ElementType(), sources) => null,
            IArrayElementReferenceOperation or IImplicitIndexerReferenceOperation or IMemberReferenceOperation => Assignment(user) ?? Track(user),
            IConversionOperation { OperatorMethod: { } method } when sources.IsOwn(method) => Follow(Sources.Definition(method).Parameters),
            IBinaryOperation { OperatorMethod: { } method } when sources.IsOwn(method) => Follow(Sources.Definition(method).Parameters),
            IConversionOperation or IConditionalOperation or ICoalesceOperation or ITupleOperation or IArrayInitializerOperation or IArrayCreationOperation
                or ISwitchExpressionArmOperation or ITranslatedQueryOperation or IWithOperation => Track(user),
            ISwitchExpressionOperation choice when holder is ISwitchExpressionArmOperation => Track(choice),
            IConditionalAccessOperation access when holder == access.WhenNotNull => Track(access),
            IConditionalAccessOperation access => Track(access.WhenNotNull.DescendantsAndSelf().OfType<IConditionalAccessInstanceOperation>()),
            IInvocationOperation call when sources.Body(call.TargetMethod) is not null => EnterInstance(call.TargetMethod, call),
            IInvocationOperation call => Mutability.OnlyReads(call.TargetMethod) ? PassThrough(call, holder) : call,
            IArgumentOperation argument => Pass(argument, holder),
            IAssignmentOperation assignment => assignment.Target == holder ? null : StoreIn(assignment.Target) ?? Track(assignment),
            IVariableInitializerOperation { Parent: IVariableDeclaratorOperation declarator } => declarator.Symbol.IsRef ? declarator : Follow([declarator.Symbol]),
            IFieldInitializerOperation initializer => Follow(initializer.InitializedFields),
            IPropertyInitializerOperation initializer => Follow(initializer.InitializedProperties),
            IForEachLoopOperation loop => loop.Locals.Any(local => local.RefKind == RefKind.Ref) ? loop.Collection : Follow(loop.Locals),
            IReturnOperation exit => Return(exit),
            IIsPatternOperation test => Follow(test.Pattern.DescendantsAndSelf().Select(DeclaredBy).OfType<ISymbol>()),
            IExpressionStatementOperation or IBinaryOperation or INameOfOperation or IInterpolationOperation or ILockOperation => null,

            // Before generation, an argument that was drawn from a sampler has no type. The analyzer judges the call when it has.
            IInvalidOperation when !sources.Model(user.Syntax.SyntaxTree).GetSymbolInfo(user.Syntax, sources.Cancellation).CandidateSymbols.IsEmpty => null,
            _ => user ?? holder,
        };
    }

    private static ISymbol? DeclaredBy(IOperation pattern) =>
        (pattern as IDeclarationPatternOperation)?.DeclaredSymbol ?? (pattern as IRecursivePatternOperation)?.DeclaredSymbol ?? (pattern as IListPatternOperation)?.DeclaredSymbol;

    private IOperation? Pass(IArgumentOperation argument, IOperation holder)
    {
        IOperation call = argument.Parent!;
        IMethodSymbol? method = (call as IInvocationOperation)?.TargetMethod ?? (call as IObjectCreationOperation)?.Constructor;
        if (method is null || argument.Parameter is not IParameterSymbol parameter || method.IsVirtual || method.IsAbstract || method.IsOverride)
        {
            return call;
        }

        if (!sources.IsOwn(method))
        {
            return Mutability.OnlyReads(method, parameter) ? PassThrough(call, holder) : call;
        }

        // A record keeps its argument in a property that has no code to follow it into.
        return method.MethodKind == MethodKind.Constructor ? Follow([Sources.Definition(method).Parameters[parameter.Ordinal]]) ?? Track(call)
            : sources.Body(method) is null ? call
            : Follow([Sources.Definition(method).Parameters[parameter.Ordinal]]);
    }

    /// <summary>A library method that only reads can still hand the data on: in its result, or to a delegate.</summary>
    private IOperation? PassThrough(IOperation call, IOperation holder)
    {
        ITypeSymbol? held = ((holder as IConversionOperation)?.Operand ?? holder).Type;
        if (Mutability.IsFixed(held?.ElementType(), sources))
        {
            bool isView = call.Type is { } result && (result.IsSpan() || result.IsReadOnlyView());
            return isView ? Track(call) : null;
        }

        foreach (IOperation argument in call.ChildOperations.OfType<IArgumentOperation>().Select(argument => argument.Value))
        {
            IMethodSymbol? function = (argument as IDelegateCreationOperation)?.Target switch
            {
                IAnonymousFunctionOperation lambda => lambda.Symbol,
                IMethodReferenceOperation reference when sources.Body(reference.Method) is not null => Sources.Definition(reference.Method),
                _ => null,
            };
            if (function is not null)
            {
                Follow(function.Parameters);
            }
            else if (argument.Type is { TypeKind: TypeKind.Delegate } || call is IInvocationOperation { TargetMethod.Name: "Copy" or "CopyTo" })
            {
                return call;
            }
        }

        return Track(call);
    }

    private IOperation? StoreIn(IOperation target) => target switch
    {
        IDiscardOperation => null,
        IDeclarationExpressionOperation declaration => StoreIn(declaration.Expression),
        ITupleOperation tuple => tuple.Elements.Select(StoreIn).FirstOrDefault(writer => writer is not null),
        _ when Mutability.IsFixed(target.Type, sources) => null,
        ILocalReferenceOperation { Local.IsRef: false } local => Follow([local.Local]),
        IParameterReferenceOperation { Parameter.RefKind: RefKind.None } parameter => Follow([parameter.Parameter]),
        IFieldReferenceOperation field when sources.IsOwn(field.Field) && !field.Field.ContainingType.IsTupleType => Follow([field.Field.OriginalDefinition]),
        IPropertyReferenceOperation { Property: var property } when sources.IsOwn(property) && sources.IsAutomatic(property) => Follow([property.OriginalDefinition]),
        _ => target.Parent,
    };

    private IOperation? Return(IReturnOperation exit)
    {
        IOperation? function = exit.Parent;
        while (function is not (null or IAnonymousFunctionOperation))
        {
            function = function is ILocalFunctionOperation ? null : function.Parent;
        }

        if (function is not null)
        {
            return function.Parent?.Parent is IArgumentOperation { Parent: IInvocationOperation call } && call.TargetMethod.ContainingType.FullName() == "System.Linq.Enumerable"
                ? Track(call)
                : exit;
        }

        // Callers are found by name, and those of an operator, an indexer or an interface's method do not use it.
        ISymbol? member = sources.Model(exit.Syntax.SyntaxTree).GetEnclosingSymbol(exit.ReturnedValue!.Syntax.SpanStart, sources.Cancellation);
        ISymbol? named = (member as IMethodSymbol)?.AssociatedSymbol ?? member;
        return named is { CanBeReferencedByName: true } && (named.IsStatic || (!named.IsOverride && !Implements(named))) ? Follow([named]) : exit;
    }

    private static bool Implements(ISymbol member) =>
        member.ContainingType.AllInterfaces.Any(contract => !contract.GetMembers(member.Name).IsEmpty);

    private IOperation? EnterInstance(IMethodSymbol method, IOperation use)
    {
        if (method.ContainingType.TypeKind is not (TypeKind.Class or TypeKind.Struct))
        {
            return use;
        }

        IOperation body = sources.Body(method)!;
        IOperation[] captured = [.. CapturedParameters(body)];
        return captured.Select(Assignment).FirstOrDefault(writer => writer is not null) ?? Track([.. Selves(body), .. captured]);
    }

    private bool ChangesThis(IMethodSymbol method)
    {
        method = Sources.Definition(method);
        if (!_changesThis.TryGetValue(method, out bool changes) && !method.IsReadOnly && sources.Body(method) is IOperation body)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            _changesThis[method] = false;
            _changesThis[method] = changes = Selves(body).Concat(CapturedParameters(body)).Any(self => Assignment(self) is not null);
        }

        return changes;
    }

    private static IEnumerable<IOperation> Selves(IOperation body) =>
        body.Descendants().Where(operation => operation is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance });

    private static IEnumerable<IOperation> CapturedParameters(IOperation body) =>
        body.Descendants().Where(operation => operation is IParameterReferenceOperation { Parameter.ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } });

    // These three return null, for "no writer here", so that they can end a case above.
    private IOperation? Follow(IEnumerable<ISymbol> symbols) => Track(symbols.Where(_followed.Add).SelectMany(Uses));

    private IOperation? Track(IOperation holder) => Track([holder]);

    private IOperation? Track(IEnumerable<IOperation> holders)
    {
        foreach (IOperation holder in holders.Where(_seen.Add))
        {
            _pending.Enqueue(holder);
        }

        return null;
    }

    // The parameter of a query's lambda has no name in the source to be found by.
    private IEnumerable<IOperation> Uses(ISymbol symbol) =>
        symbol is IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.AnonymousFunction } lambda } && QueryOf(lambda) is IOperation query
            ? query.Descendants().OfType<IParameterReferenceOperation>().Where(use => SymbolEqualityComparer.Default.Equals(use.Parameter, symbol))
            : References.To(symbol, sources);

    private IOperation? QueryOf(IMethodSymbol lambda) =>
        lambda.Locations.FirstOrDefault() is { SourceTree: { } tree } location
        && tree.GetRoot(sources.Cancellation).FindNode(location.SourceSpan).FirstAncestorOrSelf<QueryExpressionSyntax>() is { } query
            ? sources.Operation(query)
            : null;
}

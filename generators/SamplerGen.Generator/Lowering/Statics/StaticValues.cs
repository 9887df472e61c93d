using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SamplerGen.Generator.Lowering.Language;
using SamplerGen.Generator.Lowering.State;

namespace SamplerGen.Generator.Lowering.Statics;

/// <summary>The values of static fields and automatic properties. Only what the density needs is initialised, and only what cannot change is read.</summary>
internal sealed class StaticValues(Machine machine)
{
    private readonly Dictionary<ISymbol, Cell> _cells = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, StaticUsage> _usage = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, StaticOwner> _constructors = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _unshared = new(SymbolEqualityComparer.Default);
    private readonly List<ISymbol> _initialising = [];

    public Place Find(Site at, ISymbol reference)
    {
        ISymbol member = ((reference as IFieldSymbol)?.AssociatedSymbol ?? reference).OriginalDefinition;
        if (!machine.Sources.IsOwn(member))
        {
            return member.Name == "Empty" && member.ContainingType.IsCollection() ? new Temporary(Sequence.Of(at, [])) : throw Refusals.Member(at, member);
        }

        RequireReadOnly(at, reference);
        StaticUsage usage = Usage(member);

        // A static constructor may assign a member that changes later, so long as the density has no part in it.
        bool isAssigned = at.Operation.Parent is ISimpleAssignmentOperation assignment && assignment.Target == at.Operation;
        if (usage.Writer is IOperation writer && !(isAssigned && usage.IsSetByConstructor))
        {
            throw Changes(at, member, writer);
        }

        RequireInitialisedInTime(at, member, usage);
        return usage.IsSetByConstructor ? Constructed(at, member) : Initialised(at, member, null);
    }

    private static void RequireReadOnly(Site at, ISymbol member)
    {
        string name = Excerpt.Name((member as IFieldSymbol)?.AssociatedSymbol ?? member);
        string? complaint = member switch
        {
            IFieldSymbol { IsReadOnly: false, AssociatedSymbol: null } => $"The field '{name}' can change, so it has no value at build time. Make it 'const' or 'static readonly'.",
            IFieldSymbol { IsReadOnly: false } or IPropertySymbol { SetMethod: not null } =>
                $"The property '{name}' can change, so it has no value at build time. Declare it with '{{ get; }}' and an initialiser.",
            _ when member.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == nameof(ThreadStaticAttribute)) =>
                $"The field '{name}' is [ThreadStatic], so it differs from thread to thread. Remove the attribute.",
            _ => null,
        };
        if (complaint is not null)
        {
            throw at.Refuse(complaint);
        }
    }

    private static ProblemException Changes(Site at, ISymbol member, IOperation writer) => at.Refuse(
        $"The contents of '{member.Name}' can change, so they have no value at build time: see '{Excerpt.Of(writer.Syntax)}' in {Describe(writer.Syntax)}. " +
        "Work on a copy there, or declare it as an ImmutableArray or a ReadOnlySpan property.");

    private static string Describe(SyntaxNode syntax) => syntax.FirstAncestorOrSelf<MemberDeclarationSyntax>() switch
    {
        MethodDeclarationSyntax method => $"'{method.Identifier.ValueText}'",
        PropertyDeclarationSyntax property => $"'{property.Identifier.ValueText}'",
        _ => syntax.FirstAncestorOrSelf<BaseTypeDeclarationSyntax>() is { } type ? $"'{type.Identifier.ValueText}'" : "the top-level statements",
    };

    private StaticUsage Usage(ISymbol member)
    {
        if (!_usage.TryGetValue(member, out StaticUsage? usage))
        {
            _usage.Add(member, usage = StaticUsage.Of(member, machine.Sources));
        }

        return usage;
    }

    // C# would give zero or null here without a word, which is never what was meant.
    private void RequireInitialisedInTime(Site at, ISymbol member, StaticUsage usage)
    {
        foreach (ISymbol pending in _initialising.Where(pending => SymbolEqualityComparer.Default.Equals(pending.ContainingType, member.ContainingType)))
        {
            ImmutableArray<ISymbol> order = member.ContainingType.GetMembers();
            if (usage.IsSetByConstructor || order.IndexOf(member, 0, SymbolEqualityComparer.Default) >= order.IndexOf(pending, 0, SymbolEqualityComparer.Default))
            {
                throw at.Refuse(
                    $"The initialiser of '{pending.Name}' reads '{member.Name}' before that has its value. " +
                    (usage.IsSetByConstructor ? $"Set '{pending.Name}' in the static constructor too." : $"Declare '{member.Name}' first, or make it 'const'."));
            }
        }
    }

    private Cell Initialised(Site at, ISymbol member, StaticOwner? constructor)
    {
        if (_cells.TryGetValue(member, out Cell? cell))
        {
            return cell;
        }

        StaticOwner owner = constructor ?? new StaticOwner(member);
        _initialising.Add(member);
        RunAs(owner, () =>
        {
            Site inside = at.In(Scope.Root(machine, member));
            _cells.Add(member, machine.Flow.NewCell(machine.Sources.Initializer(member) is ISymbolInitializerOperation initializer
                ? inside.In(inside.Scope.Nest(initializer.Locals)).Evaluate(initializer.Value)
                : Objects.Default(inside, Members.TypeOf(member))));
        });
        _initialising.RemoveAt(_initialising.Count - 1);
        owner.IsFinished |= constructor is null;
        return _cells[member];
    }

    private Cell Constructed(Site at, ISymbol member)
    {
        INamedTypeSymbol type = member.ContainingType;
        if (!_constructors.TryGetValue(type, out StaticOwner? owner))
        {
            _constructors.Add(type, owner = new StaticOwner(type));
            RunAs(owner, () => Calls.Invoke(at.In(Scope.Root(machine, member)), type.StaticConstructors[0], null, []));
            owner.IsFinished = true;
        }

        Cell cell = Initialised(at, member, owner);
        if (owner.IsFinished && _unshared.Add(member))
        {
            RequireUnshared(at, member, cell);
        }

        return cell;
    }

    /// <summary>A constructor can give one array two names, and then a write through either changes both.</summary>
    private void RequireUnshared(Site at, ISymbol member, Cell cell)
    {
        HashSet<object> own = Reachable(cell);
        foreach (KeyValuePair<ISymbol, Cell> other in _cells)
        {
            if (Usage(other.Key).Writer is IOperation writer && own.Overlaps(Reachable(other.Value)))
            {
                throw Changes(at, member, writer);
            }
        }
    }

    private static HashSet<object> Reachable(Cell root)
    {
        var seen = new HashSet<object>();
        var pending = new Stack<Value?>([root.Shared]);
        while (pending.Count > 0)
        {
            IEnumerable<Value?> parts = pending.Pop() switch
            {
                Composite fields => fields.Values,
                Instance instance when seen.Add(instance) => [instance.Fields.Shared],
                GrowableList list when seen.Add(list) => [list.Items.Shared],
                Sequence items when seen.Add(items.Storage) => Enumerable.Range(0, items.Length).Select(i => items[i].Shared),
                _ => [],
            };
            foreach (Value? part in parts)
            {
                pending.Push(part);
            }
        }

        return seen;
    }

    private void RunAs(StaticOwner owner, Action initialise)
    {
        StaticOwner? outer = machine.Flow.Owner;
        machine.Flow.Owner = owner;
        initialise();
        machine.Flow.Owner = outer;
    }
}

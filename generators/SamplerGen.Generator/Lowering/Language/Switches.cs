using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using SamplerGen.Generator.Lowering.State;

namespace SamplerGen.Generator.Lowering.Language;

/// <summary>Switch statements and expressions.</summary>
internal static class Switches
{
    public static Value Evaluate(Site at, ISwitchExpressionOperation choice)
    {
        Value input = at.Evaluate(choice.Value);
        Cell result = at.Flow.NewCell(null);
        var end = new Label();
        at.Flow.Block(end, () =>
        {
            foreach (ISwitchExpressionArmOperation arm in choice.Arms.TakeWhile(_ => at.Flow.IsLive))
            {
                Site inside = at.In(at.Scope.Nest(arm.Locals));
                at.Flow.Fork(Matches(inside, arm.Pattern, arm.Guard, input), () =>
                {
                    at.Flow.Set(result, inside.Evaluate(arm.Value));
                    at.Flow.Jump(end);
                });
                inside.Scope.Close();
            }

            if (at.Flow.IsLive)
            {
                at.Fail("has no arm that matches", "Add an arm '_ => ...'.");
            }
        });
        return at.Flow.Take(result);
    }

    public static void Execute(Site outside, ISwitchOperation choice)
    {
        Value input = outside.Evaluate(choice.Value);
        Site at = outside.In(outside.Scope.Nest(choice.Locals.AddRange(choice.Cases.SelectMany(section => section.Locals))));
        Label end = new(), otherwise = end;
        Label[] entries = [.. choice.Cases.Select(_ => new Label())];
        at.Scope.Bind(choice.ExitLabel, end);
        at.Flow.Block(end, () =>
        {
            at.Flow.Attempt(Dispatch);
            for (int i = 0; i < entries.Length; i++)
            {
                at.Flow.Land(entries[i]);
                at.Flow.Attempt(() => Statements.ExecuteAll(at, choice.Cases[i].Body));
            }

            at.Scope.Close();
        });

        // The default is taken last, wherever it stands.
        void Dispatch()
        {
            for (int i = 0; i < entries.Length; i++)
            {
                foreach (ICaseClauseOperation clause in choice.Cases[i].Clauses.TakeWhile(_ => at.Flow.IsLive))
                {
                    if (clause is IDefaultCaseClauseOperation)
                    {
                        otherwise = entries[i];
                    }
                    else
                    {
                        at.Flow.Fork(Matches(at.On(clause), input), () => at.Flow.Jump(entries[i]));
                    }
                }
            }

            at.Flow.Jump(otherwise);
        }
    }

    private static Value Matches(Site at, Value input) => at.Operation switch
    {
        ISingleValueCaseClauseOperation single => Patterns.IsConstant(at, input, at.Evaluate(single.Value)),
        IPatternCaseClauseOperation clause => Matches(at, clause.Pattern, clause.Guard, input),
        _ => throw Refusals.Construct(at),
    };

    private static Value Matches(Site at, IPatternOperation pattern, IOperation? guard, Value input)
    {
        Value matches = Patterns.Match(at.On(pattern), input);
        return guard is null ? matches : at.Flow.Choose(matches, () => at.Evaluate(guard), () => Known.False);
    }
}

using Microsoft.CodeAnalysis;
using SamplerGen.Compiler;
using SamplerGen.Compiler.Ir;
using SamplerGen.Compiler.Ir.Tables;
using SamplerGen.Evaluation;
using SamplerGen.Generator.Emit;
using SamplerGen.Numerics;

namespace SamplerGen.Generator.Lowering.Masses;

/// <summary>
/// Makes a mass function mean what C# gives at each k. Its formula is in real numbers, so it is checked against C#'s own
/// arithmetic: at every k of a short range, and at the ties of a long one. Where the two differ, C#'s values replace it.
/// </summary>
/// <param name="method">The function.</param>
/// <param name="sources">Its project.</param>
/// <param name="isLogarithm">Whether it returns the logarithm.</param>
/// <param name="range">The first and the last k.</param>
/// <param name="isBounded">Whether the user gave both.</param>
internal sealed class MassReader(IMethodSymbol method, Sources sources, bool isLogarithm, (double Min, double Max) range, bool isBounded)
{
    // Library functions have their special cases at the first few k.
    private const int FirstPoints = 3;

    private double Count => range.Max - range.Min + 1;

    /// <summary>The function by its value at every k. Null if the range is too long for that, or the code too slow.</summary>
    /// <param name="lowered">The formula, if there is one. It is kept wherever it agrees.</param>
    public LoweredFunction? ByEveryValue(LoweredFunction? lowered)
    {
        bool isSound = lowered is { FaultLocations.Count: 0 } or { Alternative: not null };
        return Count > LoweringLimits.MassPoints || Math.Max(-range.Min, range.Max) >= Doubles.ExactIntegers ? null : Compare(
            lowered,
            _ => ([.. Enumerable.Range(0, (int)Count).Select(i => range.Min + i)], null),
            isSound ? LoweringLimits.MassCheckSteps : LoweringLimits.ListSteps);
    }

    /// <summary>The formula, with C#'s values at its ties.</summary>
    public LoweredFunction ByTies(LoweredFunction lowered)
    {
        (double min, double max) = (Math.Max(range.Min, -Doubles.ExactIntegers + 1), Math.Min(range.Max, Doubles.ExactIntegers - 1));
        double? firstTie = null;
        LoweredFunction? compared = min > max ? lowered : Compare(lowered, Points, LoweringLimits.MassCheckSteps);
        return compared ?? (firstTie is double k ? lowered with { Warnings = [Unchecked(k)] } : lowered);

        (List<double>, double?) Points(MassComparison comparison)
        {
            (List<double> ties, double? unsearched) = comparison.Ties!.Find(min, max, LoweringLimits.MassTies, sources.Cancellation);
            firstTie = ties.Count > 0 ? ties[0] : unsearched;
            IEnumerable<double> first = Enumerable.Range(-FirstPoints, 2 * FirstPoints + 1).Select(i => Math.Max(min, Math.Min(max, 0)) + i);
            return ([.. ties.Concat(first.Where(k => k >= min && k <= max)).Distinct().OrderBy(k => k)], unsearched);
        }
    }

    private LoweredFunction? Compare(LoweredFunction? lowered, Func<MassComparison, (List<double>, double?)> choose, long mostSteps)
    {
        ValueKind kind = method.Parameters[0].Type.SpecialType == SpecialType.System_Int64 ? ValueKind.Int64 : ValueKind.Int32;
        Curve? curve = lowered is null ? null : Curve.Of(new DensityLaw(lowered.Formula, isLogarithm, kind), range.Min, range.Max);

        // A loop that waits for a term to underflow ends only in plain doubles.
        foreach (bool widensReals in (bool[])[true, false])
        {
            var comparison = new MassComparison(new PointValues(method, sources, widensReals), lowered, curve, isLogarithm, sources.Cancellation);
            (List<double> ks, double? unsearched) = choose(comparison);
            var masses = new List<ComparedMass>();
            try
            {
                // The pace so far says early that the steps will not last.
                while (masses.Count < ks.Count && comparison.Steps < mostSteps * Math.Min(1, 0.1 + 2.0 * masses.Count / ks.Count))
                {
                    masses.Add(comparison.At(ks[masses.Count], isWrappingWrong: false));
                }

                if (masses.Count == ks.Count && masses.Exists(at => at.IsSpoiltByWrapping))
                {
                    masses = [.. masses.Select(at => at.Point.Run.HasOverflowed ? comparison.At(at.K, isWrappingWrong: true) : at)];
                }
            }
            catch (ProblemException problem)
            {
                if (problem.Problem.Rule == Rule.LimitPassed)
                {
                    continue;
                }
            }

            return masses.Count < ks.Count ? null : Conclude(lowered, comparison, masses, unsearched);
        }

        return null;
    }

    private LoweredFunction Conclude(LoweredFunction? lowered, MassComparison comparison, List<ComparedMass> masses, double? unsearched)
    {
        Wide largest = masses.Select(at => at.Mass).Where(mass => mass.IsFinite).Aggregate(Wide.Zero, Wide.Max);
        bool[] agrees = [.. masses.Select(at => comparison.Agree(at, largest))];
        bool differs = agrees.Contains(false);
        Finding[] warnings =
        [
            .. masses.Where(at => comparison.DependsOnPlatform(at, largest)).ToArray() is [_, ..] ties ? [OnPlatform(ties)] : (Finding[])[],
            .. unsearched is double k && (isBounded || differs) ? [Unchecked(k)] : (Finding[])[],
        ];

        // The formula's own error says more about a value that is wrong in both.
        bool isInvalid = masses.Exists(at => at.Formula.IsNaN || !at.Formula.IsFinite || at.Formula < -largest * Tolerances.VanishingMass);
        if (lowered is not null && !differs && (isInvalid || !masses.Exists(at => at.IsTie)))
        {
            return lowered with { Warnings = warnings };
        }

        // Bounds cannot decide a tie, so even a formula that agrees may fail to be proven.
        LoweredFunction table = Table(lowered, masses, agrees, largest) with { Warnings = warnings };
        return lowered is null || differs ? table : lowered with { Warnings = warnings, Alternative = table };
    }

    private LoweredFunction Table(LoweredFunction? lowered, List<ComparedMass> masses, bool[] agrees, Wide largest)
    {
        var builder = new FormulaBuilder(folds: false);
        Dictionary<Fault, Location> faults = lowered?.FaultLocations.ToDictionary(fault => fault.Key, fault => fault.Value) ?? [];
        var rows = new List<(double From, Term Value)>();
        Term? between = masses.Count < Count ? builder.Import(lowered!.Formula, builder.X) : null;
        double next = range.Min;
        for (int i = 0; i < masses.Count; next = masses[i++].K + 1)
        {
            Gap(masses[i].K);
            rows.Add((masses[i].K - 0.5, Entry(masses[i], agrees[i] && masses[i].Formula.IsFinite)));
        }

        Gap(range.Max + 1);
        return new LoweredFunction(builder.Build(TableSearch.Tree(builder.X, rows)), faults) { IsTable = between is null };

        void Gap(double end) => rows.AddRange(next < end ? [(next - 0.5, between!.Value)] : []);

        Term Entry(ComparedMass at, bool isFormula)
        {
            Wide mass = isFormula ? at.Formula : at.Mass;
            if (mass.IsFinite && !(mass < -largest * Tolerances.VanishingMass))
            {
                mass = Wide.Max(mass, Wide.Zero);
                return builder.Number(!isLogarithm ? mass : isFormula ? WideMath.Log(mass) : at.Point.Value);
            }

            (Fault fault, Location where) = at.Point.Fault ?? (Invalid(mass), method.Locations[0]);
            faults[fault] = where;
            return builder.Fault(fault);
        }
    }

    private Fault Invalid(Wide mass) => new(
        Rule.InvalidValue,
        $"the {(isLogarithm ? "log-" : "")}mass function is {(mass.IsNaN ? "NaN" : mass.IsNegative ? "negative" : "infinite")}",
        "Give that k its value in a case of its own, or leave it out with Min and Max.");

    private static Finding OnPlatform(ComparedMass[] ties) => new(
        Rule.PlatformTie,
        $"At k = {string.Join(", ", ties.Take(5).Select(at => Figures.Exact(at.K)))}{(ties.Length > 5 ? $" and {Figures.Count(ties.Length - 5)} more" : "")}, "
        + $"the mass depends on the last bit of a function such as '{ties[0].Point.Run.InexactFunction}', which differs between platforms. "
        + $"The sampler takes {Prose.Rough(ties[0].Point.Value)} at k = {Figures.Exact(ties[0].K)}, and your own calls may give another value. "
        + "Decide the case in integers, or compare with a tolerance.");

    private static Finding Unchecked(double k) => new(
        Rule.PlatformTie,
        $"The mass function compares or rounds inexact numbers at too many k to check them all against C#'s arithmetic. From k = {Figures.Exact(k)} "
        + "outward, a tie may fall another way than in your own calls. Decide such cases in integers, or narrow Min and Max.");
}

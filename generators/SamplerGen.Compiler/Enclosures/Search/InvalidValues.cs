using SamplerGen.Compiler.Ir;
using SamplerGen.Evaluation;
using SamplerGen.Numerics;

namespace SamplerGen.Compiler.Enclosures.Search;

/// <summary>Words the error for a piece on which the density is proven negative, undefined or infinite.</summary>
internal static class InvalidValues
{
    private const int EvenProbes = 32;

    public static Finding Describe(Subject subject, Piece piece, in Reading reading)
    {
        double witness = Prose.SimplestBetween(piece.From, piece.To);
        string at = $"x = {Prose.Exact(witness)}";
        string name = subject.Target.IsLogarithm ? "The log-density" : "The density";
        string zero = subject.Target.IsLogarithm ? "double.NegativeInfinity" : "0";
        string? range = SuggestRange(subject, witness);
        if (reading.Defined == Defined.Nowhere)
        {
            Node cause = subject.Density.Nodes[reading.Cause];
            if (cause.Op == Op.Fault)
            {
                Fault fault = subject.Density.Faults[(int)cause.Bits];
                return new Finding(fault.Rule, $"At {at}, {fault.What}. {fault.Advice}{(range is null ? "" : $" To leave that part out, write {range}.")}", fault);
            }

            string misuse = cause.Op == Op.Constant ? "a part of it that does not depend on x is NaN" : KnownFunctions.For(cause.Op).Misuse;
            return new Finding(Rule.InvalidValue, $"{name} is NaN at {at}, because {misuse}. {Advice($"return {zero} there")}");
        }

        return reading.Value.Range.High.IsNegative
            ? new Finding(Rule.InvalidValue, $"{name} is negative at {at}, where it is {Prose.Rough(subject.At(witness))}. "
                + Advice("return 0 there, as Math.Max(0, ...) does") + " If it is a logarithm, mark it [LogDensity].")
            : new Finding(Rule.InvalidValue, $"{name} is infinite at {at}: it divides by zero, or a part of it that does not depend on x overflows. "
                + "Leave out constant factors, or write its logarithm under [LogDensity].");

        string Advice(string inCode) => range is null
            ? $"Correct the formula, narrow the range with Min and Max, or {inCode}."
            : $"If the distribution ends there, write {range}; otherwise {inCode}.";
    }

    // Advice only, so probes will do: if the valid ones form one run, its ends are the range to suggest.
    private static string? SuggestRange(Subject subject, double witness)
    {
        double[] probes = [.. Probes(subject).Append(witness).Where(x => x >= subject.Min && x <= subject.Max).Distinct().OrderBy(x => x)];
        bool[] valid = [.. probes.Select(x => x != witness && IsValid(subject, x))];
        int first = Array.IndexOf(valid, true), last = Array.LastIndexOf(valid, true);
        if (first < 0 || Array.IndexOf(valid, false, first, last - first) >= 0)
        {
            return null;
        }

        double min = first > 0 ? Edge(subject, probes[first], probes[first - 1]) : subject.Target.Min;
        double max = last < probes.Length - 1 ? Edge(subject, probes[last], probes[last + 1]) : subject.Target.Max;
        string[] arguments = [.. new[] { (Name: "Min", Value: min), (Name: "Max", Value: max) }
            .Where(end => !double.IsInfinity(end.Value))
            .Select(end => $"{end.Name} = {Prose.Exact(end.Value)}")];
        return min < max ? $"[Sampler({string.Join(", ", arguments)})]" : null;
    }

    private static IEnumerable<double> Probes(Subject subject)
    {
        yield return 0;
        for (int exponent = -120; exponent <= 120; exponent += Math.Abs(exponent) <= 12 ? 1 : 4)
        {
            yield return 1.1 * Doubles.PowerOfTwo(exponent);
            yield return -1.1 * Doubles.PowerOfTwo(exponent);
        }

        for (int i = 1; i < EvenProbes && !double.IsInfinity(subject.Target.Max - subject.Target.Min); i++)
        {
            yield return subject.Min + (subject.Max - subject.Min) / EvenProbes * i;
        }
    }

    private static bool IsValid(Subject subject, double x) => subject.At(x) is { IsNaN: false, IsNegative: false };

    private static double Edge(Subject subject, double valid, double invalid)
    {
        // Zero is among the probes, so the two do not differ in sign and the difference of their ordinals fits.
        long good = Doubles.Ordinal(valid), bad = Doubles.Ordinal(invalid);
        while (Math.Abs(good - bad) > 1)
        {
            long middle = good + (bad - good) / 2;
            (good, bad) = IsValid(subject, Doubles.FromOrdinal(middle)) ? (middle, bad) : (good, middle);
        }

        (valid, invalid) = (Doubles.FromOrdinal(good), Doubles.FromOrdinal(bad));
        return valid != 0 && Prose.IsShort(invalid) ? invalid : valid;
    }
}

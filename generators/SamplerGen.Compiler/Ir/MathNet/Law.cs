using static SamplerGen.Compiler.Ir.MathNet.Notation;

namespace SamplerGen.Compiler.Ir.MathNet;

/// <summary>A distribution with given parameters, at a given point. The parameters and the point may all depend on x.</summary>
/// <param name="Valid">Whether Math.NET accepts the parameters.</param>
/// <param name="LogDensity">The logarithm of the density or mass, inside the support.</param>
/// <param name="Cdf">The distribution function inside the support, if it has a closed form.</param>
/// <param name="Below">Whether the point is below the support, if that has a lower end.</param>
/// <param name="Above">Whether the point is above the support, if that has an upper end.</param>
internal sealed record Law(Term Valid, Term LogDensity, Term? Cdf = null, Term? Below = null, Term? Above = null)
{
    /// <summary>The static PDF, PDFLn and CDF of a class in <c>MathNet.Numerics.Distributions</c>. The point is the last argument.</summary>
    public static Member[] Continuous(string name, string parameters, Func<IReadOnlyList<Term>, Law?> law) =>
        [.. Densities(name, "PDF", parameters + "d", law), Cumulative(name, parameters, law)];

    /// <summary>The static PMF and PMFLn.</summary>
    public static Member[] Masses(string name, string parameters, Func<IReadOnlyList<Term>, Law?> law) => Densities(name, "PMF", parameters + "i", law);

    /// <summary>The static PMF, PMFLn and CDF. The point is whole for the first two alone.</summary>
    public static Member[] Discrete(string name, string parameters, Func<IReadOnlyList<Term>, Law?> law) =>
        [.. Masses(name, parameters, law), Cumulative(name, parameters, law)];

    private static Member[] Densities(string name, string method, string parameters, Func<IReadOnlyList<Term>, Law?> law) =>
    [
        new($"Distributions.{name}.{method}", parameters, a => law(a) is Law l ? l.Bounded(Exp(l.LogDensity), 0, 0) : null),
        new($"Distributions.{name}.{method}Ln", parameters, a =>
            law(a) is Law l ? l.Bounded(l.LogDensity, double.NegativeInfinity, double.NegativeInfinity) : null),
    ];

    private static Member Cumulative(string name, string parameters, Func<IReadOnlyList<Term>, Law?> law) =>
        new($"Distributions.{name}.CDF", parameters + "d", a => law(a) is { Cdf: Term cdf } l ? l.Bounded(cdf, 0, 1) : null);

    private Term Bounded(Term inside, double below, double above)
    {
        Term value = Above is Term isAbove ? If(isAbove, above, inside) : inside;
        return Given(Valid, Below is Term isBelow ? If(isBelow, below, value) : value);
    }
}

using SamplerGen.Compiler.Numerics;
using SamplerGen.Numerics;

namespace SamplerGen.Compiler.Enclosures;

/// <summary>How much of a piece an expression has a value on. Where it has none it is NaN.</summary>
internal enum Defined
{
    Everywhere,

    /// <summary>Not proven either way.</summary>
    Perhaps,
    Nowhere,
}

/// <summary>An operation on models. The result need only hold where the operation is defined.</summary>
internal delegate Model ModelOperation(in Model a, in Model b, in Model c);

/// <summary>Says where an operation is defined. Isolated points, such as those of 0/0, do not count.</summary>
internal delegate Defined DomainTest(in Interval a, in Interval b, in Interval c);

/// <summary>What the prover knows of one operation. Operands past its arity are to be ignored.</summary>
/// <param name="Enclose">Its enclosure.</param>
/// <param name="Domain">Where it is defined, or null for everywhere.</param>
/// <param name="Misuse">What a NaN from it means, to follow "because": "it takes the square root of a negative number".</param>
internal sealed record KnownFunction(ModelOperation Enclose, DomainTest? Domain = null, string Misuse = "")
{
    /// <summary>A function of one operand with an enclosure of its own.</summary>
    public static KnownFunction Of(Func<Model, Model> enclose) => new((in a, in _, in _) => enclose(a));

    /// <summary>A function of one operand that is smooth inside its domain, from its range and its derivative.</summary>
    public static KnownFunction Smooth(Func<Interval, Interval> range, Func<Model, Model> derivative) =>
        Of(u => ByDerivative(u, Interval.All, range, derivative));

    /// <inheritdoc cref="Smooth(Func{Interval, Interval}, Func{Model, Model})"/>
    public static KnownFunction Smooth(Func<Interval, Interval> range, Func<Model, Model> derivative, Interval domain, string misuse) =>
        Of(u => ByDerivative(u, domain, range, derivative)).On(domain, misuse);

    public static Defined Test(in Interval operand, in Interval domain) =>
        domain.Contains(operand) ? Defined.Everywhere : domain.Meets(operand) ? Defined.Perhaps : Defined.Nowhere;

    /// <summary>
    /// F(u) by integrating a model of F′ from the centre c of u: with u = c + step and step = reach · s,
    /// F(u) = F(c) + step · ∫₀¹ F′(c + reach · θs) dθ. The result is one order better than the model of F′,
    /// which may itself come from here, or be a bare range.
    /// </summary>
    /// <param name="argument">u.</param>
    /// <param name="domain">Where F is defined and continuous.</param>
    /// <param name="range">The range of F over an interval inside the domain.</param>
    /// <param name="derivative">F′.</param>
    public static Model ByDerivative(in Model argument, in Interval domain, Func<Interval, Interval> range, Func<Model, Model> derivative)
    {
        Taylor u = argument.Flat;
        Interval whole = range(u.Range.Within(domain));
        if (!u.HasShape)
        {
            return whole;
        }

        Interval centre = Interval.Point(u.Centre);
        double reach = u.Band.Spread * (1 + Cubic.Rounding);
        Interval span = centre + Interval.Unit * Interval.Point(Wide.Scaled(reach, u.Exponent));
        if (!domain.Contains(span))
        {
            return whole;
        }

        Taylor slope = derivative(Taylor.Of(new Cubic(u.Band.C0, reach, 0, 0, 0), u.Exponent, span)).Flat;
        Cubic step = u.Band with { C0 = 0 };
        Cubic s = (step * (1 / reach)).Widened(Cubic.Rounding);
        Cubic meanSlope = s.Through([slope.Band.C0, slope.Band.C1 / 2, slope.Band.C2 / 3, slope.Band.C3 / 4], Doubles.Roundoff, 0);
        Taylor rise = Taylor.Of(step * meanSlope.Widened(slope.Band.Error), u.Exponent + slope.Exponent, Interval.All);
        return (Taylor.Of(range(centre)) + rise).Within(whole);
    }

    /// <summary>The same function, defined only where its first operand is in <paramref name="domain"/>.</summary>
    public KnownFunction On(Interval domain, string misuse) => this with { Domain = (in a, in _, in _) => Test(a, domain), Misuse = misuse };
}

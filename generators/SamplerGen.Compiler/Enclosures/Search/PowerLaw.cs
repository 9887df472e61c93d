using SamplerGen.Compiler.Numerics;
using SamplerGen.Evaluation;
using SamplerGen.Numerics;

namespace SamplerGen.Compiler.Enclosures.Search;

/// <summary>
/// The law by which the density nears a pole or infinity, measured as close to it as the doubles allow.
/// With d the distance from an origin, the mass per unit of ln d is d · f; it must fade for the total to be finite.
/// </summary>
/// <param name="Distance">The d at which the law was measured.</param>
/// <param name="Weight">d · f there.</param>
/// <param name="Fade">How fast ln(d · f) falls per unit of ln d travelled towards the limit.</param>
/// <param name="Doubt">The most by which <paramref name="Fade"/> may be off.</param>
/// <param name="Exponent">The p of f ∝ d^p, for messages.</param>
internal readonly record struct PowerLaw(double Distance, Wide Weight, double Fade, double Doubt, double Exponent)
{
    // A level is read over this share of its distance, so that a fast oscillation gives its envelope.
    private const double Window = 1.0 / (1 << 30);
    private const double ExactDoubt = 1e-9;

    public bool Diverges => !Weight.IsZero && !(Fade > Doubt);

    /// <summary>Measures between two distances on one side of an origin. <paramref name="near"/> is the one nearer to the limit.</summary>
    public static PowerLaw Measure(Subject subject, double origin, int side, double near, double far, double doubt = 0)
    {
        Wide nearWeight = Level(subject, origin, side, ref near).High * near, farWeight = Level(subject, origin, side, ref far).High * far;

        // Where the exponent has run out, the values are all alike and tell no law.
        nearWeight = nearWeight.Exponent < -Wide.ExponentLimit / 8 ? Wide.Zero : nearWeight;
        double fade = nearWeight.IsZero || farWeight.IsZero ? 1 : Log(farWeight / nearWeight) / Math.Abs(Log((Wide)far / near));
        return new PowerLaw(near, nearWeight, fade, doubt + ExactDoubt, (near < far ? fade : -fade) - 1);
    }

    /// <summary>
    /// Measures at zero or infinity, whose place is exact. If the fading itself fades like 1/ln d, as that of
    /// 1/(x · ln² x) does, the law is a power of ln d, and the rest of the mass is that much larger.
    /// </summary>
    public static PowerLaw MeasureAtEnd(Subject subject, int side, double near, double far)
    {
        PowerLaw law = Measure(subject, 0, side, near, far);
        double root = Math.Sqrt(near);
        if (law.Diverges || law.Weight.IsZero || !(side * root > subject.Min && side * root < subject.Max))
        {
            return law;
        }

        double depth = Math.Abs(Log(near) + Log(far)) / 2, earlierDepth = Math.Abs(Log(root) + Log(far / near) / 2);
        double power = law.Fade * depth, earlierPower = Measure(subject, 0, side, root, root * (far / near)).Fade * earlierDepth;
        return Math.Abs(power / earlierPower - 1) < 0.05 ? law with { Fade = (power - 1) / depth, Doubt = 0.02 / depth } : law;
    }

    /// <summary>Holds the density near a distance from the origin, which is rounded to that of a double.</summary>
    public static Interval Level(Subject subject, double origin, int side, ref double distance)
    {
        double x = origin + side * distance;
        distance = Math.Abs(x - origin);
        double other = origin == 0 ? x * (1 - Window) : x;
        return subject.Over(Math.Min(x, other), Math.Max(x, other)).Value.Range.Within(Interval.NonNegative);
    }

    /// <summary>The mass between a distance and the limit.</summary>
    public Wide MassBeyond(double distance) => Weight.IsZero || distance == 0
        ? Wide.Zero
        : Weight * Operations.Apply(Op.Exp, -Fade * Math.Abs(Log((Wide)distance / Distance))) / Fade;

    private static double Log(Wide value) => Operations.Apply(Op.Log, value).ToDouble();
}

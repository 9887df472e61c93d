using SamplerGen.Compiler.Enclosures;
using SamplerGen.Compiler.Enclosures.Search;
using SamplerGen.Compiler.Ir;
using SamplerGen.Compiler.Ir.Rewriting;
using SamplerGen.Compiler.Numerics;
using SamplerGen.Numerics;

namespace SamplerGen.Compiler.Methods.Inversion;

/// <summary>
/// Slices a CDF. Where it is smooth the mass comes from its derivative, which keeps its digits in the upper tail,
/// and whose sign proves that the CDF does not fall. Only a step between adjacent doubles is a difference of values.
/// </summary>
internal sealed class CdfReader : ISliceReader
{
    // A step of this share of the value is two formulas' rounding where they meet, and no atom.
    private const double LeastStep = 1e-15;

    private readonly CdfValues _values;
    private readonly ModelInterpreter _slopes;
    private readonly Interpreter _slope;

    /// <exception cref="RefusalException">The CDF has no derivative that the compiler can write.</exception>
    public CdfReader(CdfValues values, CancellationToken token)
    {
        Formula slope = Rewriter.Rewrite(
            Derivative.Of(values.Formula) ?? throw new RefusalException(
                Rule.LimitPassed,
                "The compiler knows no slope for one of the CDF's functions: the digamma function, or one whose shape or order varies with x. "
                + "Give the distribution by a [Density] or an [InverseCdf]."),
            token);
        (_values, _slopes, _slope, Size) = (values, new ModelInterpreter(slope, token), new Interpreter(slope), slope.Nodes.Count);
        Unit = values.Near(values.Max).High is { IsPositive: true } top && top < 0.5 ? top : Wide.One;
    }

    /// <summary>The probability that a mass of 1 stands for. A far lower tail would underflow without it.</summary>
    public Wide Unit { get; }

    public long Work => _values.Work + _slopes.Work;

    public int Size { get; }

    /// <summary>The range in one or two slices, after the atom at Min if there is one.</summary>
    public List<Slice> FirstSlices()
    {
        (double min, double max) = (_values.Min, _values.Max);
        List<Slice> slices = min < 0 && max > 0 ? [Read(min, 0), Read(0, max)] : min < max ? [Read(min, max)] : [];
        return AtomAtMin() is { Mass: > 0 } atom ? [atom with { From = min, Kind = SliceKind.Step }, .. slices] : slices;
    }

    public Slice Read(double from, double to)
    {
        Reading value = _values.Over(from, to);
        bool isDoubtful = value.Defined != Defined.Everywhere;
        double rise = (value.Value.Range.Width / Unit).ToDouble();
        if (value.Value.Range.IsPoint && !isDoubtful)
        {
            return new Slice(from, to, SliceKind.Empty, 0);
        }

        // Only the slope's reading shows where an angle may jump.
        Reading? slopes = !value.HasBranch && !isDoubtful && value.Value.Range.IsBounded ? _slopes.Over(from, to) : null;
        bool hasBranch = value.HasBranch || slopes?.HasBranch == true;
        if (!hasBranch && slopes is { Defined: Defined.Everywhere } slope)
        {
            if (slope.Value.Range.IsZero)
            {
                return new Slice(from, to, SliceKind.Empty, 0);
            }

            // Whatever it may fall by counts as error.
            Cubic area = Slice.AreaUnder(slope.Value, from, to, Unit);
            if (slope.Value.Range.Low.IsNegative)
            {
                _values.RequireOrder(from, to);
                area = area.Widened((-slope.Value.Range.Low * (to - from) / Unit).ToDouble());
            }

            if (area.Error <= rise && area.Size < 1e100)
            {
                return area.Mean > 0 ? new Slice(from, to, SliceKind.Spread, area) : Slice.Skipped(from, to, area.Size, hasBranch: false);
            }
        }

        _values.RequireOrder(from, to);
        return Bisection.Steps(from, to) <= 1 || value.Defined == Defined.Nowhere
            ? Step(from, to, _values.Near(from))
            : Slice.Skipped(from, to, rise, hasBranch) with
            {
                IsDoubtful = isDoubtful,
                IsSettled = hasBranch && !isDoubtful && IsNoise(value.Value.Range, from, to),
            };
    }

    public double AreaAt(double x, double width) => Math.Max(0, (_slope.At(x) * width / Unit).ToDouble());

    private bool IsNoise(in Interval range, double from, double to) =>
        range.Width < Wide.Max(range.Magnitude * LeastStep, 2 * Wide.Min(_values.Near(from).Width, _values.Near(to).Width));

    // A formula that is higher below Min, as e^(-1/x) is, was not written for there. One that is negative stands for zero.
    private Slice? AtomAtMin()
    {
        (double min, double before) = (_values.Min, Doubles.Previous(_values.Min));
        return min == -double.MaxValue || _values.At(before) is not Interval below || below.Low > _values.Near(min).High ? null
            : below.High.IsNegative ? Step(before, min, 0)
            : Read(before, min);
    }

    private Slice Step(double from, double to, in Interval bottom)
    {
        Interval top = _values.Near(to), step = top - bottom;
        return step.IsZero ? new Slice(from, to, SliceKind.Empty, 0)
            : step.IsBounded && step.Low > top.Magnitude * LeastStep
                ? new Slice(from, to, SliceKind.Step, new Cubic((step.Middle / Unit).ToDouble(), 0, 0, 0, (step.Width * 0.5 / Unit).ToDouble()))
            : Slice.Skipped(from, to, (step.Magnitude / Unit).ToDouble(), hasBranch: true) with { IsFinal = true };
    }
}

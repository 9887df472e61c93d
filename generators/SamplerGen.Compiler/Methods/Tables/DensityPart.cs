using SamplerGen.Compiler.Enclosures;
using SamplerGen.Compiler.Numerics;
using SamplerGen.Numerics;
using SamplerGen.Tables;

namespace SamplerGen.Compiler.Methods.Tables;

/// <summary>The part of a table that describes the density: its support, its tightest bounds and its code.</summary>
internal sealed class DensityPart
{
    /// <summary>The size that a whole table keeps to, unless the density's own data is larger.</summary>
    private const int MostTableWords = 128 * 1024 / sizeof(ulong);
    private const int FewestBounds = 256;
    private const int MostBounds = 768;

    // A bound is stored if it spares the density's evaluation on this share of draws, over the number of its operations.
    private const double UsefulArea = 1e-4;

    // Half a unit in the last place of a float, with room for the arithmetic in doubles.
    private const double FloatRounding = 6.1e-8;

    private readonly Enclosure _enclosure;
    private readonly Routine _routine;
    private readonly FloatRun[] _floatRuns;
    private readonly CubicBound[] _bounds;
    private readonly int _wordsBefore;

    /// <param name="enclosure">The density.</param>
    /// <param name="wordsBefore">The length of the method's own part of the table.</param>
    public DensityPart(Enclosure enclosure, int wordsBefore)
    {
        (_enclosure, _wordsBefore) = (enclosure, wordsBefore);
        _routine = Assembler.Assemble(enclosure.Density);
        _floatRuns = [.. enclosure.Support.Runs
            .Select(run => new FloatRun { From = Floats.Above(run.From), To = Floats.Below(run.To) })
            .Where(run => run.From <= run.To)];

        int spare = MostTableWords - wordsBefore - DensityHeader.Words - _floatRuns.Length - _routine.Constants.Length - CodeWords;
        _bounds = [.. enclosure.Bounds
            .Where(bound => !bound.IsProbed && Decided(bound) * enclosure.Density.Nodes.Count > UsefulArea)
            .OrderByDescending(Decided)
            .Take(Math.Max(FewestBounds, Math.Min(MostBounds, spare / TableWriter.WordsFor<CubicBound>(1))))
            .OrderBy(bound => bound.From)
            .Select(Store)];

        static double Decided(Bound bound) => bound.Area.Mean - bound.Area.Error;
    }

    private int CodeWords => TableWriter.WordsFor<byte>(_routine.Code.Length);

    /// <summary>The index of the first stored bound that does not end before x.</summary>
    public int FirstBoundFrom(double x) => Sorted.FirstWhere(_bounds.Length, i => _bounds[i].To >= x);

    public PlanSummary Summarise(double acceptance, double fastShare) => new(
        _enclosure.Support.Min,
        _enclosure.Support.Max,
        WideMath.Log(_enclosure.Mass).ToDouble(),
        acceptance,
        fastShare,
        IsProven: !_enclosure.Warnings.Any(warning => warning.Rule == Rule.NotProven));

    public TableSection[] Sections(PlanSummary summary)
    {
        int floatRuns = DensityHeader.Words + TableWriter.WordsFor<CubicBound>(_bounds.Length);
        int constants = floatRuns + _floatRuns.Length, code = constants + _routine.Constants.Length;
        double beyondFloats = MassBeyondFloats();
        var header = new DensityHeader
        {
            Min = summary.Min,
            Max = summary.Max,
            MassMantissa = _enclosure.Mass.Mantissa,
            MassExponent = _enclosure.Mass.Exponent,
            Acceptance = summary.Acceptance,
            BeyondFloats = beyondFloats > Tolerances.BeyondFloats ? beyondFloats : 0,
            IsProven = summary.IsProven ? 1 : 0,
            TableBytes = (_wordsBefore + code + CodeWords) * sizeof(ulong),
            BoundCount = _bounds.Length,
            FloatRunsOffset = floatRuns,
            FloatRunCount = _floatRuns.Length,
            ConstantsOffset = constants,
            ConstantCount = _routine.Constants.Length,
            CodeOffset = code,
            CodeLength = _routine.Code.Length,
            Registers = _routine.Registers,
        };
        TableSection[] sections =
        [
            TableWriter.Section("The support, the mass, and where the density's parts begin.", header),
            TableWriter.Section("Cubic bounds on the density, five words each. They decide nearly all that the lines leave open.", _bounds),
            TableWriter.Section("The runs of floats in the support.", _floatRuns),
            TableWriter.Section("The density's constants.", _routine.Constants),
            TableWriter.Section("The density as it was proven, for the few draws that fall between the bounds.", _routine.Code),
        ];
        return [.. sections.Where(section => section.Words.Count > 0)];
    }

    private static CubicBound Store(Bound bound)
    {
        Cubic area = bound.Area;
        return new CubicBound
        {
            From = bound.From,
            To = bound.To,
            Error = area.Error + area.Size * FloatRounding,
            C0 = (float)area.C0,
            C1 = (float)area.C1,
            C2 = (float)area.C2,
            C3 = (float)area.C3,
        };
    }

    private double MassBeyondFloats() =>
        _enclosure.Bounds.Sum(bound => bound.Area.Mean * ShareBeyondFloats(bound.From, bound.To))
        + _enclosure.Lumps.Sum(lump => lump.Share * ShareBeyondFloats(lump.From, lump.To));

    private static double ShareBeyondFloats(double from, double to)
    {
        double far = Math.Max(Math.Abs(from), Math.Abs(to));
        return far <= float.MaxValue ? 0 : Math.Min(1, (far - float.MaxValue) / (to - from));
    }
}

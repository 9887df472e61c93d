using SamplerGen.Compiler.Enclosures;
using SamplerGen.Compiler.Enclosures.Search;
using SamplerGen.Compiler.Numerics;

namespace SamplerGen.Compiler.Methods.Inversion;

/// <summary>Slices a density, in units of its estimated mass.</summary>
internal sealed class DensityReader(Enclosure density, CancellationToken token) : ISliceReader
{
    private readonly Subject _subject = new(density.Density, density.Curve, token);

    public long Work => _subject.Work;

    public int Size => density.Density.Nodes.Count;

    /// <summary>The enclosure's pieces and lumps, in rising order.</summary>
    public List<Slice> FirstSlices() => [.. density.Bounds
        .Select(bound => Read(bound.From, bound.To))
        .Concat(density.Lumps.Select(lump => new Slice(lump.From, lump.To, lump.From == lump.To ? SliceKind.Step : SliceKind.Spread, lump.Share, HasBranch: true)
        {
            IsFinal = true,
        }))
        .OrderBy(slice => slice.From)
        .ThenBy(slice => slice.To)];

    public Slice Read(double from, double to)
    {
        var piece = new Piece(from, to, _subject.Over(from, to));
        Cubic area = Slice.AreaUnder(piece.Height, from, to, density.Mass);
        return piece.IsZero ? new Slice(from, to, SliceKind.Empty, 0)
            : !(area.Size < 1e100 && area.Mean > 0) || (piece.HasBranch && piece.Height.Range.Low.IsZero && piece.Steps > 1) ? Slice.Skipped(from, to, area.Size, piece.HasBranch)
            : new Slice(from, to, SliceKind.Spread, area, piece.HasBranch);
    }

    public double AreaAt(double x, double width) => Math.Max(0, (_subject.At(x) * width / density.Mass).ToDouble());
}

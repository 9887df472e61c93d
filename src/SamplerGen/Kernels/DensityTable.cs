using SamplerGen.Evaluation;
using SamplerGen.Numerics;
using SamplerGen.Tables;

namespace SamplerGen.Kernels;

/// <summary>Reads the part of a constant table that describes the density.</summary>
internal readonly unsafe struct DensityTable(ulong* start)
{
    public ref readonly DensityHeader Header => ref *(DensityHeader*)start;

    public ReadOnlySpan<FloatRun> FloatRuns => new(start + Header.FloatRunsOffset, Header.FloatRunCount);

    public Wide Mass => Wide.Scaled(Header.MassMantissa, Header.MassExponent);

    /// <summary>The normalised density as it was proven, which may be NaN or infinite at an isolated point.</summary>
    public Wide At(double x) => Bytecode.Evaluate(
        new ReadOnlySpan<byte>(start + Header.CodeOffset, Header.CodeLength),
        new ReadOnlySpan<double>(start + Header.ConstantsOffset, Header.ConstantCount),
        Header.Registers,
        x) / Mass;

    /// <summary>Whether the normalised density at x is above area / width. The cubic bounds nearly always decide.</summary>
    /// <param name="x">The point.</param>
    /// <param name="area">The height times <paramref name="width"/>; the height alone might overflow.</param>
    /// <param name="width">A positive width.</param>
    /// <param name="firstBound">No bound before this one holds x.</param>
    public bool IsAbove(double x, double area, double width, int firstBound)
    {
        var bounds = (CubicBound*)(start + DensityHeader.Words);
        CubicBound* bound = bounds + firstBound, end = bounds + Header.BoundCount;
        while (bound < end && bound->To < x)
        {
            bound++;
        }

        if (bound < end && bound->From <= x)
        {
            double span = bound->To - bound->From, t = (x - bound->From) / span * 2 - 1;
            double lead = ((bound->C3 * t + bound->C2) * t + bound->C1) * t + bound->C0 - area * (span / width);
            if (Math.Abs(lead) > bound->Error)
            {
                return lead > 0;
            }
        }

        return At(x) * width > area;
    }
}

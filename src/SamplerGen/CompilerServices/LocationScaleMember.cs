using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using SamplerGen.Kernels;
using SamplerGen.Numerics;
using SamplerGen.Tables;

namespace SamplerGen.CompilerServices;

/// <summary>The kernel that generated code calls for one member of a <see cref="LocationScale{TTransform}"/>. It is not for use by hand.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly unsafe struct LocationScaleMember : IKernel<double>
{
    // The values of a block are still in the first-level cache when they are placed.
    private const int BlockLength = 2048;

    private readonly Placement _placement;
    private readonly double _first, _second;
    private readonly Arguments _arguments;
    private readonly delegate*<ReadOnlySpan<double>, Wide> _factor;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal LocationScaleMember(
        Placement placement, double first, double second, in Arguments arguments, delegate*<ReadOnlySpan<double>, Wide> factor)
    {
        // A copy in wide moves would wait for the narrow ones that have just written the arguments.
        _arguments = new(arguments[0], arguments[1], arguments[2], arguments[3], arguments[4], arguments[5], arguments[6], arguments[7]);
        _placement = placement;
        (_first, _second) = (first, second);
        _factor = factor;
    }

    /// <summary>The arguments of the standard family.</summary>
    public Arguments Shapes => new(_first, _second);

    DensityTable IKernel<double>.Density => _placement.Density;

    [UnscopedRef]
    internal ref readonly Placement Placement => ref _placement;

    [UnscopedRef]
    internal ReadOnlySpan<double> Values => _arguments.All;

    /// <summary>The integral of the density as written.</summary>
    internal Wide Mass => _factor(Values) * _placement.Scale * (HasShapes ? Cells.Trials.Mass(isStepped: false) : MassOf(Ziggurat));

    internal SamplerInfo StandardInfo => HasShapes ? Cells.CreateSampler().Info : Ziggurat.CreateSampler().Info;

    private bool HasShapes => _placement.Table->ShapeCount > 0;

    private ReadOnlySpan<ulong> Standard => new(_placement.Table + 1, _placement.Table->DensityOffset - LocationScaleHeader.Words);

    private Ziggurat Ziggurat => Ziggurat.FromConstant(Standard);

    private CellsMember Cells => CompilerServices.Cells.FromConstant(Standard).At(Shapes);

    /// <summary>Location + scale · y; or, if rounding takes that out of the support or onto a pole, a double beside it.</summary>
    /// <param name="y">A value of the standard member.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Place(double y) => _placement.Place(y, Values);

    /// <inheritdoc/>
    public double FromBits(ulong bits) => Place(HasShapes ? Cells.FromBits(bits) : Ziggurat.FromBits(bits));

    /// <inheritdoc/>
    public void Fill(Rng rng, Span<double> destination)
    {
        ArgumentNullException.ThrowIfNull(rng);
        Fill((Random)rng, destination);
    }

    /// <inheritdoc/>
    public void Fill(Random random, Span<double> destination)
    {
        ArgumentNullException.ThrowIfNull(random);
        if (HasShapes)
        {
            Fill(Cells, random, destination);
        }
        else
        {
            Fill(Ziggurat, random, destination);
        }
    }

    /// <inheritdoc cref="CompilerServices.Ziggurat.Fill(Rng, Span{float})"/>
    public void Fill(Rng rng, Span<float> destination) => Narrowing.Fill(this, rng, destination);

    /// <inheritdoc cref="CompilerServices.Ziggurat.CreateSampler"/>
    public DensitySampler<double> CreateSampler() => new LocationScaleSampler<LocationScaleMember>(this, this);

    int IKernel<double>.CountTrials(ulong bits) => HasShapes ? CountTrials(Cells, bits) : CountTrials(Ziggurat, bits);

    private static Wide MassOf<TKernel>(TKernel standard)
        where TKernel : struct, IKernel<double> => standard.Density.Integral;

    private static int CountTrials<TKernel>(TKernel standard, ulong bits)
        where TKernel : struct, IKernel<double> => standard.CountTrials(bits);

    private void Fill<TKernel>(TKernel standard, Random random, Span<double> destination)
        where TKernel : struct, IKernel<double>
    {
        while (!destination.IsEmpty)
        {
            Span<double> block = destination[..Math.Min(BlockLength, destination.Length)];
            if (random is Rng rng)
            {
                standard.Fill(rng, block);
            }
            else
            {
                standard.Fill(random, block);
            }

            _placement.Place(block, Values);
            destination = destination[block.Length..];
        }
    }
}

using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using SamplerGen.Kernels;
using SamplerGen.Tables;

namespace SamplerGen.CompilerServices;

/// <summary>The kernel that generated code calls for an inverse CDF. It is not for use by hand.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly unsafe struct ClosedForm : IInvertibleKernel<double>, IWordTransform
{
    private readonly ClosedFormHeader* _table;

    // Null in a part of a mixture, which has only the reading that was proven.
    private readonly Func<double, double>? _inverse;

    private ClosedForm(ClosedFormHeader* table, Func<double, double>? inverse)
    {
        _table = table;
        _inverse = inverse;
    }

    DensityTable IKernel<double>.Density => Density;

    private DensityTable Density => new((ulong*)_table + ClosedFormHeader.Words);

    /// <inheritdoc cref="Ziggurat.FromConstant"/>
    public static ClosedForm FromConstant(ReadOnlySpan<ulong> table) => new(ConstantTable.Open<ClosedFormHeader>(table, ClosedFormHeader.CurrentVersion), null);

    /// <summary>The same kernel, with the user's method.</summary>
    /// <param name="inverse">It is called only with u strictly between 0 and 1.</param>
    public ClosedForm Calling(Func<double, double> inverse) => new(_table, inverse);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double FromBits(ulong bits) => ValueAt(Level(OpenUnit.Of(bits)));

    /// <inheritdoc cref="Ziggurat.Sample(Rng)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sample(Rng rng) => FromBits(RandomWords.Next(rng));

    /// <inheritdoc cref="Ziggurat.Sample(Random)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sample(Random random) => FromBits(RandomWords.Next(random));

    /// <inheritdoc/>
    public void Fill(Rng rng, Span<double> destination)
    {
        ArgumentNullException.ThrowIfNull(rng);
        Fill((Random)rng, destination);
    }

    /// <inheritdoc/>
    public void Fill(Random random, Span<double> destination) => WordBlocks.Fill(this, random, destination);

    /// <inheritdoc cref="Ziggurat.Fill(Rng, Span{float})"/>
    public void Fill(Rng rng, Span<float> destination) => Narrowing.Fill(this, rng, destination);

    /// <inheritdoc cref="Ziggurat.CreateSampler"/>
    public InvertibleSampler<double> CreateInvertibleSampler() => new KernelInvertibleSampler<ClosedForm, double>(this);

    void IWordTransform.Transform(Span<double> words) => Transform(words);

    int IKernel<double>.CountTrials(ulong bits) => 1;

    double IInvertibleKernel<double>.Quantile(double u) => u == 0 ? Density.Header.Min : u == 1 ? Density.Header.Max : ValueAt(Level(u));

    // The last level whose value is at most x, by bisection in the order of the doubles.
    double IInvertibleKernel<double>.Cdf(double x)
    {
        long low = BitConverter.DoubleToInt64Bits(_table->FirstLevel) - 1, high = BitConverter.DoubleToInt64Bits(_table->LastLevel) + 1;
        while (high - low > 1)
        {
            long middle = low + (high - low) / 2;
            (low, high) = ValueAt(BitConverter.Int64BitsToDouble(middle)) <= x ? (middle, high) : (low, middle);
        }

        return double.IsNaN(x) ? x : x < _table->Least ? 0 : Math.Min(1, (BitConverter.Int64BitsToDouble(high) - _table->From) / _table->Width);
    }

    /// <summary>Replaces each word by its value.</summary>
    internal void Transform(Span<double> words)
    {
        int i = 0;
        for (; Vector.IsHardwareAccelerated && i <= words.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> u = new Vector<double>(_table->From) + OpenUnit.Of(Vector.AsVectorUInt64(new Vector<double>(words[i..]))) * _table->Width;
            Vector.Min(Vector.Max(u, new Vector<double>(_table->FirstLevel)), new Vector<double>(_table->LastLevel)).CopyTo(words[i..]);
        }

        for (; i < words.Length; i++)
        {
            words[i] = Level(OpenUnit.Of(BitConverter.DoubleToUInt64Bits(words[i])));
        }

        foreach (ref double value in words)
        {
            value = ValueAt(value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Level(double uniform) => Math.Clamp(_table->From + uniform * _table->Width, _table->FirstLevel, _table->LastLevel);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ValueAt(double u)
    {
        double x = _inverse is null ? double.NaN : _inverse(u);
        return x > _table->Least && x < _table->Greatest ? x : Mend(u, x);
    }

    // In doubles the user's method may round past an end, overflow, or meet 0/0, where its reading in real numbers does not.
    private double Mend(double u, double x)
    {
        x = double.IsFinite(x) ? x : Density.Evaluate(u).ToDouble();
        x = double.IsNaN(x) ? Density.Evaluate(u < _table->LastLevel ? Math.BitIncrement(u) : Math.BitDecrement(u)).ToDouble() : x;
        return x >= _table->Greatest ? _table->Greatest : x > _table->Least ? x : _table->Least;
    }
}

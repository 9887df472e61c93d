using System.ComponentModel;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SamplerGen.Kernels;
using SamplerGen.Numerics;
using SamplerGen.Tables;

namespace SamplerGen.CompilerServices;

/// <summary>The table of a family of mass functions that are all log-concave. It is not for use by hand.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly unsafe struct LogConcave : IFamily
{
    private readonly LogConcaveHeader* _table;

    private LogConcave(LogConcaveHeader* table) => _table = table;

    DensityTable IFamily.Density => new((ulong*)_table + _table->DensityOffset);

    /// <inheritdoc cref="Ziggurat.FromConstant"/>
    public static LogConcave FromConstant(ReadOnlySpan<ulong> table) =>
        new(ConstantTable.Open<LogConcaveHeader>(table, LogConcaveHeader.CurrentVersion));

    /// <summary>Makes the hat for one member.</summary>
    /// <param name="arguments">Each has been checked against its range.</param>
    public LogConcaveMember At(in Arguments arguments) => new(_table, arguments);

    void IFamily.Transform(Span<double> words, in ArgumentBlock arguments, FamilyFunction? target)
    {
        LogConcaveMember member = default;
        for (int i = 0; i < words.Length; i++)
        {
            Arguments own = arguments[i];
            if (i == 0 || !member.Mass.IsFor(own))
            {
                member = At(own);
            }

            words[i] = member.FromBits(BitConverter.DoubleToUInt64Bits(words[i]));
        }
    }

    float IFamily.Nearest(double value, in Arguments arguments, FamilyFunction? target) => (float)value;
}

/// <summary>
/// The kernel for one member of a log-concave family: rejection under a flat top with two geometric tails. Its heights are logarithms,
/// and 0 at the mode. It is not for use by hand.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly unsafe struct LogConcaveMember : IKernel<double>
{
    internal readonly ConcaveMass Mass;

    // Fill keeps the log-mass of this many values around the mode.
    private const int Remembered = 1024;

    private readonly HatSide _below;
    private readonly HatSide _above;
    private readonly double _flat;
    private readonly double _area;

    internal LogConcaveMember(LogConcaveHeader* table, in Arguments arguments)
    {
        Mass = new ConcaveMass(table, arguments);
        double width = Mass.Width();
        _below = HatSide.Of(Mass, -1, width);
        _above = HatSide.Of(Mass, 1, width);
        _flat = _below.Flat + 1 + _above.Flat;
        _area = _flat + _below.TailArea + _above.TailArea;
        if (!double.IsFinite(_area))
        {
            throw Spoilt(Mass.Mode);
        }
    }

    DensityTable IKernel<double>.Density => Mass.Density;

    /// <summary>The area under the hat, over the mass at the mode.</summary>
    internal double Area => _area * Elementary.Exp(HatSide.Margin);

    /// <summary>A uniform point under the hat, and the squeeze at its k.</summary>
    /// <param name="bits">Any word.</param>
    /// <param name="mixed">That word, mixed.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double K, double Height, double Squeeze) Propose(ulong bits, ulong mixed)
    {
        // A tail takes the lowest words, where u has all its bits, so that a tiny one has its due.
        double area = OpenUnit.Of(bits) * _area, tails = _below.TailArea + _above.TailArea;
        double offset = area >= tails ? Math.Min(Math.Floor(area - tails), _flat - 1) - _below.Flat
            : area < _below.TailArea ? -_below.InTail(RandomBits.Mix(mixed))
            : _above.InTail(RandomBits.Mix(mixed));
        ref readonly HatSide side = ref offset < 0 ? ref _below : ref _above;
        return (Mass.Mode + offset, side.Hat(Math.Abs(offset)) + Elementary.Log(OpenUnit.Of(mixed)), side.Squeeze(Math.Abs(offset)));
    }

    /// <summary>The height of the mass function.</summary>
    /// <param name="k">A value that was proposed.</param>
    /// <exception cref="InvalidOperationException">Rounding has put it above the hat.</exception>
    public double LogMass(double k) => Mass.LogShare(k) is var height && height <= Hat(k) ? height : throw Spoilt(k);

    /// <summary>The error after the last trial.</summary>
    public InvalidOperationException TooManyTrials() => Spoilt(Mass.Mode);

    /// <inheritdoc/>
    public double FromBits(ulong bits) => Run(bits, default, out _);

    /// <inheritdoc/>
    public void Fill(Rng rng, Span<double> destination)
    {
        ArgumentNullException.ThrowIfNull(rng);
        Fill((Random)rng, destination);
    }

    /// <inheritdoc/>
    [SkipLocalsInit]
    public void Fill(Random random, Span<double> destination)
    {
        ArgumentNullException.ThrowIfNull(random);
        Span<double> known = stackalloc double[Math.Min(Remembered, destination.Length)];
        known.Fill(double.NaN);
        RandomWords.Fill(random, MemoryMarshal.Cast<double, ulong>(destination));
        foreach (ref double value in destination)
        {
            value = Run(BitConverter.DoubleToUInt64Bits(value), known, out _);
        }
    }

    int IKernel<double>.CountTrials(ulong bits)
    {
        Run(bits, default, out int trials);
        return trials;
    }

    internal double Hat(double k) => k < Mass.Mode ? _below.Hat(Mass.Mode - k) : _above.Hat(k - Mass.Mode);

    private static InvalidOperationException Spoilt(double k) => new(string.Create(
        CultureInfo.InvariantCulture,
        $"For these arguments, rounding spoils the mass function near k = {k}. ")
        + "Narrow the [Between] ranges, or write it so that no terms cancel.");

    private double Remember(double k, Span<double> known)
    {
        int place = (int)(k - Mass.Mode) + known.Length / 2;
        return (uint)place >= (uint)known.Length ? LogMass(k) : double.IsNaN(known[place]) ? known[place] = LogMass(k) : known[place];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Run(ulong bits, Span<double> known, out int trial)
    {
        for (trial = 1; trial <= RejectionHeader.UsualTrials; trial++)
        {
            ulong mixed = RandomBits.Mix(bits);
            (double k, double height, double squeeze) = Propose(bits, mixed);
            if (height <= squeeze || height <= Remember(k, known))
            {
                return k;
            }

            bits = RandomBits.NextTrial(mixed, trial);
        }

        throw TooManyTrials();
    }
}

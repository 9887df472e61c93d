using System.ComponentModel;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SamplerGen.Distributions.Drawing;

namespace SamplerGen.CompilerServices;

/// <summary>A family's arguments for each value of a span, all checked against their ranges. It is not for use by hand.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct ArgumentSpans
{
    private readonly int _length;
    private readonly ReadOnlySpan<double> _destination;
    private Column _a, _b, _c, _d, _e, _f, _g, _h;

    private ArgumentSpans(int length, ReadOnlySpan<double> destination)
    {
        _length = length;
        _destination = destination;
    }

    internal int Count { get; private set; }

    /// <summary>Starts with no parameter.</summary>
    /// <typeparam name="T">The type of a value.</typeparam>
    /// <param name="destination">The span that will be filled.</param>
    public static ArgumentSpans For<T>(Span<T> destination) => new(
        destination.Length,
        typeof(T) == typeof(double)
            ? MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<T, double>(ref MemoryMarshal.GetReference(destination)), destination.Length)
            : default);

    /// <summary>Adds the next parameter.</summary>
    /// <param name="values">One for each value, or a single one for all.</param>
    /// <param name="low">The least that one may be.</param>
    /// <param name="high">The greatest.</param>
    /// <param name="name">The parameter's name.</param>
    /// <exception cref="ArgumentException">The length is wrong, or the values overlap the destination without being it.</exception>
    /// <exception cref="ArgumentOutOfRangeException">One is outside the range, or NaN.</exception>
    public readonly ArgumentSpans With(ReadOnlySpan<double> values, double low, double high, string name)
    {
        if (values.Length != _length && values.Length != 1)
        {
            throw new ArgumentException(string.Create(
                CultureInfo.InvariantCulture,
                $"There are {values.Length} of {name} for {_length} values. Give one for each value, or a single one for all."), name);
        }

        if (_destination.Overlaps(values) && _destination != values)
        {
            throw new ArgumentException($"The span of {name} overlaps the span to fill. It must be that very span, or lie apart from it.", name);
        }

        for (int i = FirstDoubtful(values, low, high); i < values.Length; i++)
        {
            if (!Arguments.IsAllowed(values[i], low, high))
            {
                throw Arguments.OutOfRange(values[i], low, high, name, i);
            }
        }

        ArgumentSpans longer = this;
        longer.Set(longer.Count++, new Column(values, low, high));
        return longer;
    }

    /// <summary>Copies one parameter's arguments for a block of values, as <see cref="Arguments.Checked"/> gives them.</summary>
    internal readonly void CopyTo(int place, int first, Span<double> block)
    {
        Column column = place switch { 0 => _a, 1 => _b, 2 => _c, 3 => _d, 4 => _e, 5 => _f, 6 => _g, _ => _h };
        if (column.Values.Length == 1)
        {
            block.Fill(Math.Clamp(column.Values[0], column.Low, column.High) + 0.0);
            return;
        }

        ReadOnlySpan<double> values = column.Values.Slice(first, block.Length);
        int i = 0;
        for (; i <= block.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (Lanes.Clamp(new Vector<double>(values[i..]), column.Low, column.High) + Vector<double>.Zero).CopyTo(block[i..]);
        }

        for (; i < block.Length; i++)
        {
            block[i] = Math.Clamp(values[i], column.Low, column.High) + 0.0;
        }
    }

    // All before it are within the range.
    private static int FirstDoubtful(ReadOnlySpan<double> values, double low, double high)
    {
        int first = 0;
        foreach (Vector<double> some in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            if (!Vector.GreaterThanOrEqualAll(some, new Vector<double>(low)) || !Vector.LessThanOrEqualAll(some, new Vector<double>(high)))
            {
                break;
            }

            first += Vector<double>.Count;
        }

        return first;
    }

    private void Set(int place, Column column) => _ = place switch
    {
        0 => _a = column,
        1 => _b = column,
        2 => _c = column,
        3 => _d = column,
        4 => _e = column,
        5 => _f = column,
        6 => _g = column,
        _ => _h = column,
    };

    private readonly ref struct Column(ReadOnlySpan<double> values, double low, double high)
    {
        public ReadOnlySpan<double> Values { get; } = values;

        public double Low => low;

        public double High => high;
    }
}

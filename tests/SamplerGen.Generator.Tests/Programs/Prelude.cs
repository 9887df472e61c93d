global using System;
global using System.Collections.Generic;
global using System.Collections.Immutable;
global using System.Linq;
global using System.Numerics;
global using static Helpers;

// The types and methods that generated programs use.

/// <summary>Its total depends on what was noted, and in which order.</summary>
public sealed class Log
{
    public double Total;

    public double Note(double value)
    {
        Total = (3 * Total + Finite(value) + 1) % 64;
        return value;
    }
}

public enum Colour : byte { Red, Green, Blue, Last = 255 }

public struct Box
{
    public double V;
    public int N;

    public Box(double v) : this() { V = v; }

    public double Auto { get; set; }
    public double Twice { readonly get => 2 * V; set => V = value / 2; }
    public int Next => ++N;
    public double this[int k] { get => V + k + N++; set => V = value - k; }

    public static double operator *(in Box p, in Box q) => p.V - q.V / 2;
    public static Box operator *(in Box p, double d) => new((p.V + d) % 64);

    public double Add(double d) => V = (V + d) % 64;
    public readonly double AddToCopy(double d) => Add(d) + V;
    public readonly double After(Func<double> f) => f() + V;
    public double Reset(double d) { this = new Box(d); return V; }
    public double Seven() => 7;
    public void Deconstruct(out double v, out int n) { v = V; n = N; }
    public void Deconstruct(out double v, out int n, out int next) { v = V; n = N; next = ++N; }
}

public struct Crate
{
    public Box Open;
    public readonly Box Sealed;
    public double Extra = 0.5;

    public Crate(double v) { Open.V = v; Sealed.Add(v); }

    public Box Copy { get; set; }
}

public sealed class Node
{
    public double V = 1;
    public int N;
    public Box Box;
    public readonly Box Sealed = new(2);
    public Node Link;
    public double[] Items = [1, 2];

    public Node() { }
    public Node(double v) : this() { V += v; }

    public double Auto { get; set; } = 3;
    public double Half { get => V / 2; set { V = 2 * value % 64; N++; } }
    public int Next => ++N;
    public double this[int k] { get => Items[k & 1]; set => Items[k & 1] = value; }

    public double Add(double d) => V = (V + d) % 64;
    public Func<double> Counter() => () => ++N;
    public void Deconstruct(out double v, out int n) { v = V; n = N; }
    public void Deconstruct(out double v, out int n, out int next) { v = V; n = N; next = ++N; }
}

public sealed class Hidden
{
    private void Deconstruct(out double first, out double second) => (first, second) = (1, 2);
}

public record struct Pair(double A, int K)
{
    public double Sum => A + K;
}

public record Point(double X, double Y)
{
    public double Initial = X++;

    public double Scale { get; init; } = Y + 1;

    public Point Twin() => new(this);
}

public record Copied
{
    public double V = 5, W = 6;

    public Copied() { }
    public Copied(Copied other) { V = other.V + 1; }
}

public sealed class Primary(double rate, Box box)
{
    public readonly Func<double> Read = () => rate;
    public readonly double First = rate++;

    public double Set(double value) => rate = value;
    public double Add(double d) => box.Add(d) + rate;
}

public readonly struct Frozen(Box box)
{
    public double Add(double d) => box.Add(d) + box.V;
}

public struct Thawed(Box box, double rate)
{
    public double First = rate++;

    public double Add(double d) => box.Add(d) + box.V + rate;
    public readonly double AddToCopy(double d) => box.Add(d) + box.V;
}

public readonly struct Unit(double v)
{
    public double V => v;

    public static implicit operator Unit(double v) => new(v + 1);
    public static explicit operator double(Unit u) => 2 * u.V;
    public static explicit operator int(Unit u) => 1;
    public static explicit operator checked int(Unit u) => 2;
    public static Unit operator +(Unit p, Unit q) => new((p.V + 2 * q.V) % 64);
    public static Unit operator checked +(Unit p, Unit q) => new((p.V + 3 * q.V) % 64);
    public static Unit operator -(Unit p) => new(1 - p.V);
    public static double operator *(double p, Unit q) => (p - q.V) % 64;
    public static Unit operator ++(Unit p) => new(p.V + 2);
    public static bool operator <(Unit p, Unit q) => p.V < q.V + 1;
    public static bool operator >(Unit p, Unit q) => p.V > q.V + 1;
    public static bool operator ==(Unit p, Unit q) => p.V <= q.V;
    public static bool operator !=(Unit p, Unit q) => p.V < q.V;
    public static bool operator true(Unit p) => p.V > 2;
    public static bool operator false(Unit p) => p.V < 1;
}

/// <summary>Its conversions and its equality treat null as a value.</summary>
public sealed class Loose(double v)
{
    public double V => v;

    public static implicit operator Loose(double v) => new(v);
    public static implicit operator double(Loose l) => l is null ? -1 : l.V;
    public static bool operator ==(Loose p, Loose q) => (double)p <= (double)q;
    public static bool operator !=(Loose p, Loose q) => (double)p < (double)q;
}

public struct Maybe
{
    public double V;

    public static implicit operator Maybe(double? v) => new() { V = v ?? 9 };
    public static explicit operator double(Maybe? m) => m?.V ?? 8;
}

public struct Named
{
    public double V;

    public static implicit operator Named(string name) => new() { V = name == null ? 3 : 4 };
}

public sealed class Holder<T>(T item)
{
    public T Item = item;

    public T Blank => default;

    public T Swap(T other) { (Item, other) = (other, Item); return other; }
}

public static class Nest<T, TOther>
{
    public static double Swapped() => Nest<(TOther, T), long>.Kinds();
    public static double Kinds() => Kind(default(T)) + 10 * Kind(default(TOther));
}

public static class Helpers
{
    public static double Finite(double v) => double.IsFinite(v) ? v : v > 0 ? 71 : v < 0 ? 72 : 73;
    public static T Id<T>(T v) => v;
    public static T Pick<T>(bool first, T p, T q) => first ? p : q;
    public static T Zero<T>() => default;
    public static void Swap<T>(ref T p, ref T q) => (p, q) = (q, p);
    public static double Bump(ref double v, double by) => v = (v + by) % 64;
    public static double Both(ref double p, ref double q) { p += 1; q = 2 * q % 64; return p; }
    public static double Alias(in double seen, ref double changed) { changed += 1; return seen; }
    public static double Later(in double seen, Func<double> change) => change() + seen;
    public static double Defensive(in Box box, double d) => box.Add(d) + box.V;
    public static double FieldLater(in Box box, Func<double> change) => Later(in box.V, change) + box.After(change);
    public static double ByValue(Box box, double d) => box.Add(d) + box.V;
    public static double Ignore(ref double v) => 1;
    public static bool TryHalf(double v, out double half) { half = v / 2; return v > 1; }
    public static double Mix(double p, double q = 2, double r = -0.5) => p - 2 * q + 4 * r;
    public static double Many(double first, params double[] rest) => rest.Length == 0 ? first : first - rest[^1] + rest.Length;
    public static double Twice(Func<double, double> f, double v) => f(f(v));
    public static Func<double, double> Accumulator(double sum) => v => sum = (sum + v) % 64;
    public static double Steps(int n, double v) => n <= 0 ? v : Steps(n - 1, v / 2 + n);
    public static double Halve(double v) => v / 2;
    public static double Fail(double v) => v > 6 ? throw new ArgumentException() : v;
    public static double Weigh(ReadOnlySpan<double> items)
    {
        double sum = 0; foreach (double v in items) { sum = sum / 2 + v; } return sum;
    }
    public static double Walk(IEnumerable<double> items) { double sum = 0; foreach (double v in items) { sum = sum / 2 + v; } return sum; }
    public static double Kind<T>(T v) =>
        v switch { 0 => 1, 1.0 => 2, 2L => 3, > 2 => 4, < 0.5 => 5, true => 6, Colour.Green => 7, null => 8, _ => 9 };
    public static double Case<T>(T v) { switch (v) { case 1: return 1; case 0.0: return 2; case double.NaN: return 3; default: return 4; } }
    public static T Horner<T>(T p, T q) where T : INumber<T> => (p * q + T.One) * q - T.Abs(p);
    public static T Total<T>(T p, T q) where T : INumber<T> => checked(p + q);

    public static double Squared(this double v) { v *= v; return v % 64; }
    public static double Grow(this ref Box box, double d) => box.Add(d);
    public static double Peek(this in Box box, double d) => box.Add(d);
    public static double OrZero(this Node node) => node is null ? 0 : node.V;
    public static void Deconstruct(this Hidden hidden, out double first, out double second) => (first, second) = (3, 4);
    public static void Deconstruct(this Unit unit, out double first, out double second) => (first, second) = (unit.V, 4);
}

public delegate ref double Reference(double[] items);

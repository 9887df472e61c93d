// What generated programs use of C# 13 and 14.

public static class Members
{
    public static double Spread(params ReadOnlySpan<double> items) => Weigh(items);
    public static double Listed(params List<double> items) { items.Add(1); return Walk(items); }

    extension(double v)
    {
        public static double Answer => 42;
        public double Tripled => v *= 3;
        public double Doubled() { v += v; return v; }
        public double Less(double other) => v - other;
        public Func<double> Ticker() => () => ++v;
    }

    extension(ref double v)
    {
        public double Raise(double by) => v = (v + by) % 64;
    }

    extension(Box box)
    {
        public double AddToOwn(double d) => box.Add(d) + box.V;
        public static Box operator +(Box p, double d) { p.Add(d); return p; }
    }

    extension(ref Box box)
    {
        public double Level { get => box.V; set => box.V = value % 64; }
    }

    extension(in Box box)
    {
        public double Watch(Func<double> change) => change() + box.Add(1) + box.V;
    }

    extension(Node node)
    {
        public double Moved { get { node = node.Link ?? new Node(7); return node.V; } set => node.V = value % 64; }
        public double Advance() { node = new Node(node?.V ?? 0); return node.V; }
    }

    extension<T>(T[] items)
    {
        public T Head => items[0];
        public T HeadOr(bool wanted) => wanted ? items[0] : default;
    }
}

public sealed class Backed
{
    public double Floor { get => field; set => field = Math.Floor(value); } = 0.5;
    public double Count => ++field;
}

public struct Tally
{
    public double V;

    public static Tally operator +(Tally t, double d) => new() { V = t.V + d };
    public void operator +=(double d) => V += 2 * d;
}

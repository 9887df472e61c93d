using System;
using System.Collections.Generic;
using System.Linq;

public static class Densities
{
    private static readonly double[] Data = [1, 2, 4];

    public static double ExactParamsCollections(double x) => Last(1, 2, x) + Last(Data) + Sum(x, 3) + Sum();
    public static double ExactSpanConversions(double x) => Data.Second() + x;
    public static double ExactExtensionBlocks(double x) => x.Cubed + x.Plus(2) + double.Answer;
    public static double ExactReceiverIsCopied(double x) => x.Squared() * x + x.Plus(x += 1);
    public static double ExactReceiverByReference(double x) => x.Halve() + x;
    public static double ExactReceiverOfDelegate(double x) { Func<double> next = new[] { x, 2, 3 }.Drop; return next() + next(); }

    private static double Last(params ReadOnlySpan<double> values) => values[^1];

    private static double Sum(params IEnumerable<double> values) => values.Sum();
}

internal static class Extensions
{
    public static double Second(this ReadOnlySpan<double> values) => values[1];

    extension(double value)
    {
        public static double Answer => 42;

        public double Cubed => value * value * value;

        public double Plus(double other) => value + other;

        public double Squared() { value *= value; return value; }
    }

    extension(ref double value)
    {
        public double Halve() => value /= 2;
    }

    extension(double[] values)
    {
        public double Drop() => (values = values[1..])[0];
    }
}

using System;
using System.Linq;
using System.Numerics;

public static class Densities
{
    private static readonly Complex I = Complex.ImaginaryOne;
    private static readonly Complex[] Poles = [new(1, 0.3), new Complex(0.7, -2) / new Complex(3, 7), 2, Complex.One / 3];
    private static readonly Vector3 Light = Vector3.Normalize(new Vector3(0.3f, 0.1f, 0.7f));
    private static readonly Vector2[] Corners = [new(0.1f, 0.7f), Vector2.One / 3, Vector2.UnitY];

    public static double ExactComplexConstants(double x) =>
        Mix(Poles[1] * Poles[0] / Poles[3] - 0.1 / Poles[1] + Complex.Reciprocal(Poles[0]));
    public static double ExactConversions(double x) =>
        Mix((Complex)0.1f + (Complex)0.1m + (Complex)(BigInteger)7 + 3L + (int)x + default(Complex));
    public static double ExactEquality(double x) =>
        (Z(x) == Z(1) ? 1 : 0) + (x != Poles[2] ? 2 : 0) + (Complex.NaN.Equals(Complex.NaN) ? 4 : 0);
    public static double ExactTests(double x) => (Complex.IsNaN(new(Math.Sqrt(x), 1)) ? 1 : 0) + (Complex.IsFinite(new(1, 1 / x)) ? 2 : 0);
    public static double ExactZeros(double x) => Mix(Complex.Reciprocal(0) + Complex.Pow(0, 0) + Complex.Pow(0, -1) + Complex.Sqrt(0));
    public static double ExactDivisionByZero(double x) => (Z(x) / 0).Real + (Z(x) / Complex.Zero).Magnitude;
    public static double MixedOperands(double x) => Mix((x + Z(x)) * x - (x - Z(x)) / 3 + x / Z(x) - 2 * (Z(x) - x) + -Z(x));
    public static double NamedOperators(double x) => Mix(Complex.Divide(Complex.Add(x, I), Complex.Subtract(Complex.Multiply(I, x), 2)));
    public static double Polar(double x) => Mix(Complex.FromPolarCoordinates(x, 2 * x)) + Z(x).Phase + Complex.Abs(Complex.Conjugate(Z(x)));
    public static double CarriedMagnitude(double x) => (x > 1 ? Complex.Exp(I * x) * x / Z(x) : Complex.Sqrt(Z(x)) + 1).Magnitude;
    public static double RootOfAReal(double x) => Mix(Complex.Sqrt(x)) + Mix(Complex.Sqrt(1 - new Complex(x, 0)));
    public static double Roots(double x) => Mix(Complex.Sqrt(Z(x))) + Mix(Complex.Sqrt(new Complex(x, Math.Max(0, x - 1))));
    public static double SidesOfTheCut(double x) => Mix(Complex.Log(0.1 - new Complex(x, 0))) + (new Complex(x + 0.1, 0) * (x - 1.1)).Phase;
    public static double Logarithms(double x) => Mix(Complex.Log(Z(x)) + Complex.Log10(Z(x)) + Complex.Log(Z(x), 3));
    public static double Powers(double x) =>
        Mix(Complex.Pow(Z(x), 3) + Complex.Pow(Z(x), -2) + Complex.Pow(Z(x), 0.3) + Complex.Pow(2, Z(x)));
    public static double PowersOfZero(double x) =>
        Mix(Complex.Pow(Math.Max(0, x), -1) + Complex.Pow(x, Z(x)) + Complex.Reciprocal(Math.Min(0, x)));
    public static double Circular(double x) =>
        Mix(Complex.Sin(Z(x)) + 2 * Complex.Cos(Z(x)) + Complex.Tan(Z(x)) + Complex.Tan(x) + Complex.Tan(I * x));
    public static double Hyperbolic(double x) =>
        Mix(Complex.Sinh(Z(x)) + 2 * Complex.Cosh(Z(x)) + Complex.Tanh(Z(x)) + Complex.Tanh(new(400, 1)));
    public static double Aggregated(double x) => Mix(Poles.Select(pole => 1 / (x - pole + I)).Aggregate(Complex.Zero, Complex.Add));
    public static double Patterns(double x) => Z(x) is { Real: > 1, Imaginary: var im } ? im : ((Complex?)Z(x))?.Magnitude ?? 0;

    public static double ExactVectorConstants(double x) =>
        Mix(Light) + Light.Length() + Vector3.Dot(Light, new(0.1f)) + Mix(Corners[1] * 0.7f);
    public static double ExactVectorEquality(double x) =>
        (V(x) == V(1) ? 1 : 0) + (Corners[2] != Vector2.UnitX ? 2 : 0) + (V(x).Equals(Light) ? 4 : 0);
    public static double FloatOperators(double x) => Mix((V(x) + Light) * V(1) / Light - 2 * -V(x) / 3 + Vector3.Multiply(V(x), 0.5f));
    public static double FloatGeometry(double x) =>
        Mix(Vector3.Cross(V(x), Light) + Vector3.Reflect(V(x), Light) + Vector3.Normalize(V(x)));
    public static double FloatLengths(double x) =>
        V(x).LengthSquared() + Vector3.Distance(V(x), Light) + Vector2.DistanceSquared(U(x), Corners[0]);
    public static double FloatLimits(double x) =>
        Mix(Vector3.Clamp(V(x), -Light, Vector3.One) + Vector3.Min(V(x), Light) + Vector3.Max(V(x), default));
    public static double FloatFunctions(double x) =>
        Mix(Vector3.SquareRoot(Vector3.Abs(V(x))) + Vector3.Lerp(Light, Vector3.UnitZ, (float)x));
    public static double FloatPlane(double x) =>
        Mix(Vector2.Reflect(Vector2.Normalize(U(x)), Corners[x > 1 ? 0 : 2])) + Mix(new Vector3(U(x), 5));
    public static double FloatIndexer(double x) => V(x)[(int)x] + (V(x) with { Y = 7 })[1] + new Vector2 { X = 2 }.X;

    public static double Accumulated(double x)
    {
        Complex sum = 0;
        for (int n = 0; n < Poles.Length; n++)
        {
            sum += Poles[n] * Complex.Exp(I * n * x);
            sum *= 0.5;
            sum++;
        }

        return Mix(sum);
    }

    public static double FloatComponentsAreWritten(double x)
    {
        Vector3 v;
        (v.X, v.Y, v.Z) = (1, (float)x, 3);
        Vector3 copy = v;
        v[(int)x] = 9;
        v.Z *= 2;
        var path = new Vector3[2];
        path[1].Y = 4;
        path[1][0] += 1;
        path[0] += v;
        return Mix(path[0]) + 2 * Mix(copy) + 3 * Mix(path[1]);
    }

    private static Complex Z(double x) => new(x, 0.7 - x / 3);

    private static Vector3 V(double x) => new((float)x, 1 - (float)x, 0.5f);

    private static Vector2 U(double x) => new((float)x, 2);

    private static double Mix(Complex z) => z.Real + 3 * z.Imaginary;

    private static double Mix(Vector3 v) => v.X + 3.0 * v.Y + 7.0 * v.Z;

    private static double Mix(Vector2 v) => v.X + 3.0 * v.Y;
}

using System.Globalization;
using SamplerGen.Numerics;

namespace SamplerGen.Compiler;

/// <summary>Numbers as they appear in messages, the same in every culture.</summary>
internal static class Prose
{
    /// <summary>A number that reads back as the same double, in as few digits as will do.</summary>
    public static string Exact(double value) => double.IsInfinity(value)
        ? (value > 0 ? "infinity" : "-infinity")
        : Digits(value, IsShort(value) ? 15 : ReadsBack(value, 16) ? 16 : 17);

    /// <summary>A number to three digits.</summary>
    public static string Rough(double value) => Digits(value, 3);

    public static string Rough(Wide value) => value.IsZero || !value.IsFinite || Math.Abs(value.Binade) < 1000
        ? Rough(value.ToDouble())
        : $"{(value.IsNegative ? "-" : "")}10^{Rough(value.Binade * 0.30102999566398120)}";

    /// <summary>"from x = a to b", with enough digits to tell the two apart.</summary>
    public static string Range(double from, double to)
    {
        int digits = 3;
        while (digits < 17 && Digits(from, digits - 1) == Digits(to, digits - 1))
        {
            digits++;
        }

        return $"from x = {Digits(from, digits)} to {Digits(to, digits)}";
    }

    /// <summary>A share, as a percentage unless it is tiny.</summary>
    public static string Share(double share) => share < 1e-3 ? Digits(share, 2) : Digits(100 * Math.Min(share, 1), 3) + "%";

    /// <summary>Whether a person might have typed this number.</summary>
    public static bool IsShort(double value) => ReadsBack(value, 15);

    /// <summary>A number of few digits strictly between two others, near 1 in size if it can be.</summary>
    public static double SimplestBetween(double from, double to)
    {
        double pick = from < 1 && 1 < to ? 1
            : from < -1 && -1 < to ? -1
            : from > 0 && to > 4 * from ? (from >= 1 ? 2 * from : to / 2)
            : to < 0 && from < 4 * to ? (to <= -1 ? 2 * to : from / 2)
            : from / 2 + to / 2;
        for (int digits = 1; digits < 17; digits++)
        {
            if (Read(Digits(pick, digits)) is double rounded && from < rounded && rounded < to)
            {
                return rounded;
            }
        }

        return pick;
    }

    private static bool ReadsBack(double value, int digits) => Read(Digits(value, digits)) == value;

    private static double? Read(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    // Adding zero turns -0 into 0. The exponent is written as in C# source.
    private static string Digits(double value, int digits)
    {
        string text = (value + 0).ToString("G" + digits.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return text.Replace("E+0", "e").Replace("E-0", "e-").Replace("E+", "e").Replace("E-", "e-");
    }
}

namespace SamplerGen.Benchmarks.Speed;

/// <summary>The names under which the ways of drawing are timed and reported.</summary>
internal static class Contender
{
    public const string Fill = "Fill";
    public const string Sample = "Sample";
    public const string StandardNormal = "StandardNormal.Fill";
    public const string MathNet = "Math.NET";
    public const string UnuranDefault = "UNU.RAN, default";
    public const string UnuranTuned = "UNU.RAN, tuned";
    public const string Uniform = "Uniform fill";

    public static string Key(SpeedCase speedCase, string contender) => $"{speedCase.Name}: {contender}";
}

namespace SamplerGen.Compiler.Methods;

/// <summary>The error for a method that cannot serve a target.</summary>
internal static class Unsuitable
{
    /// <param name="chosen">The user's choice.</param>
    /// <param name="reason">A clause to follow a colon, with the witness.</param>
    /// <param name="suitable">A method that can serve.</param>
    public static RefusalException Because(Method chosen, string reason, Method suitable) => new(
        new Finding(Rule.UnsuitableMethod, $"SamplingMethod.{chosen} cannot serve this target: {reason}. Use SamplingMethod.{suitable}, or leave Method out.")
            .On(Site.Method, new Remedy(RemedyKind.SetMethod, $"Method = SamplingMethod.{suitable}")));
}

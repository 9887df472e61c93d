namespace SamplerGen.Compiler.Methods.LogConcave;

/// <summary>
/// Ends a proof of log-concavity that does not succeed. It says nothing against the family, which goes to another method.
/// </summary>
internal sealed class OtherFormException : Exception
{
    public static void Unless(bool holds)
    {
        if (!holds)
        {
            throw new OtherFormException();
        }
    }
}

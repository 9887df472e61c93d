using SamplerGen.Evaluation;

namespace SamplerGen.Compiler.Ir.MathNet;

/// <summary>The static methods of Math.NET Numerics that a density may call, as formulas. Math.NET itself is never loaded.</summary>
internal static class MathNetFormulas
{
    private static readonly Dictionary<string, Func<IReadOnlyList<Term>, Term>> Table = new()
    {
        ["MathNet.Numerics.SpecialFunctions.Logistic(double)"] = a => 1 / (1 + (-a[0]).Apply(Op.Exp)),
        ["MathNet.Numerics.SpecialFunctions.Log1p(double)"] = a => a[0].Apply(Op.Log1p),
    };

    /// <summary>Gives the formula for a call, or false if the method is not supported.</summary>
    /// <param name="builder">The builder of the arguments.</param>
    /// <param name="typeFullName">The declaring type, with its namespace.</param>
    /// <param name="methodName">The method's name.</param>
    /// <param name="parameterTypes">The C# keyword for the type of each parameter.</param>
    /// <param name="arguments">One term for each parameter, in the order of the parameters.</param>
    /// <param name="result">The value of the call. It is NaN where Math.NET would throw.</param>
    public static bool TryExpand(
        FormulaBuilder builder, string typeFullName, string methodName, IReadOnlyList<string> parameterTypes, IReadOnlyList<Term> arguments, out Term result)
    {
        bool found = Table.TryGetValue($"{typeFullName}.{methodName}({string.Join(", ", parameterTypes)})", out var expand);
        result = found ? expand(arguments) : builder.Constant(double.NaN);
        return found;
    }
}

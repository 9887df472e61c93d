using SamplerGen.Compiler.Ir;

namespace SamplerGen.Compiler.Families;

/// <summary>Puts arguments in the place of a family's parameters.</summary>
internal static class Substitution
{
    /// <summary>The nearest arguments that can be given.</summary>
    public static double[] Nearest(this Target family, IReadOnlyList<double> arguments) =>
        [.. family.Parameters.Select((each, i) => each.Nearest(arguments[i]))];

    // Nothing is folded, so the member is the very function that the family's formula is at these arguments.
    public static Target At(this Target family, double[] arguments)
    {
        return family with
        {
            Parameters = EquatableArray<Parameter>.Empty,
            Law = family.Law switch
            {
                DensityLaw law => law with { Formula = Given(law.Formula) },
                InverseLaw law => new InverseLaw(Given(law.Inverse), law.Cdf is null ? null : Given(law.Cdf)),
                var law => law,
            },
            Envelope = family.Envelope is FunctionEnvelope function ? new FunctionEnvelope(Given(function.Formula)) : family.Envelope,
            Squeeze = family.Squeeze is null ? null : Given(family.Squeeze),
        };

        Formula Given(Formula formula)
        {
            var builder = new FormulaBuilder(folds: false);
            return builder.Build(builder.Import(formula, builder.X, arguments));
        }
    }
}

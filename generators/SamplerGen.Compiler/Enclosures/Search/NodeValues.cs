using SamplerGen.Compiler.Ir;
using SamplerGen.Evaluation;
using SamplerGen.Numerics;

namespace SamplerGen.Compiler.Enclosures.Search;

/// <summary>The value of every node, in branches that are not taken too, for a search that looks inside a formula.</summary>
internal static class NodeValues
{
    public static Wide[] At(Formula formula, double x, double[]? arguments = null)
    {
        var values = new Wide[formula.Nodes.Count];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Of(formula.Nodes[i], x, values, arguments);
        }

        return values;
    }

    public static Wide Of(in Node node, double x, Wide[] earlier, double[]? arguments = null) => node.Op switch
    {
        Op.X => x,
        Op.Constant => node.Value,
        Op.Parameter => arguments![node.Place],
        Op.Fault => Wide.NaN,
        _ => Operations.Apply(node.Op, earlier[node.A], earlier[node.B], earlier[node.C]),
    };
}

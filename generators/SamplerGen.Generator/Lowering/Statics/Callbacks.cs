namespace SamplerGen.Generator.Lowering.Statics;

/// <summary>The members that C# and .NET call without their names in the source.</summary>
internal static class Callbacks
{
    public static bool Enumerating(string name) => name is "GetEnumerator" or "MoveNext" or "get_Current" or "Dispose" or "Reset";

    public static bool Printing(string name) => name is "ToString" or "TryFormat" or "PrintMembers";

    public static bool Matching(string name) => name == "Deconstruct" || name.StartsWith("get_", StringComparison.Ordinal);

    public static bool Comparing(string name) =>
        name is "Equals" or "GetHashCode" or "CompareTo" or "op_Equality" or "op_Inequality" or "op_Implicit" or "op_True" or "op_False";
}

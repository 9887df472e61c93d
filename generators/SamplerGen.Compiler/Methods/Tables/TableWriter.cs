using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SamplerGen.Compiler.Methods.Tables;

/// <summary>Lays values out as the 64-bit words of a constant table.</summary>
internal static class TableWriter
{
    /// <summary>The number of words that <paramref name="count"/> values take.</summary>
    public static int WordsFor<T>(int count)
        where T : unmanaged => (count * Unsafe.SizeOf<T>() + sizeof(ulong) - 1) / sizeof(ulong);

    /// <summary>The values one after another, with zeros up to the end of the last word.</summary>
    public static ulong[] Words<T>(params T[] values)
        where T : unmanaged
    {
        ulong[] words = new ulong[WordsFor<T>(values.Length)];
        MemoryMarshal.AsBytes(values.AsSpan()).CopyTo(MemoryMarshal.AsBytes(words.AsSpan()));
        return words;
    }

    public static TableSection Section<T>(string name, string description, params T[] values)
        where T : unmanaged => new(name, description, new(Words(values)));
}

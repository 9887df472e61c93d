using System.Numerics;
using Microsoft.CodeAnalysis;
using SamplerGen.Compiler.Ir;
using SamplerGen.Generator.Lowering.State;

namespace SamplerGen.Generator.Lowering.Language;

/// <summary>One of C#'s numeric types. A char or an enum is its integer.</summary>
internal sealed class NumberType
{
    public static readonly NumberType Double = new("double");
    public static readonly NumberType Single = new("float");
    public static readonly NumberType Decimal = new("decimal");
    public static readonly NumberType Int32 = new("int", 32, isSigned: true);
    public static readonly NumberType Int64 = new("long", 64, isSigned: true);

    private static readonly Dictionary<SpecialType, NumberType> Table = new()
    {
        [SpecialType.System_Double] = Double,
        [SpecialType.System_Single] = Single,
        [SpecialType.System_Decimal] = Decimal,
        [SpecialType.System_SByte] = new("sbyte", 8, isSigned: true),
        [SpecialType.System_Byte] = new("byte", 8),
        [SpecialType.System_Int16] = new("short", 16, isSigned: true),
        [SpecialType.System_UInt16] = new("ushort", 16),
        [SpecialType.System_Char] = new("char", 16),
        [SpecialType.System_Int32] = Int32,
        [SpecialType.System_UInt32] = new("uint", 32),
        [SpecialType.System_Int64] = Int64,
        [SpecialType.System_UInt64] = new("ulong", 64),
    };

    private NumberType(string keyword, int bits = 0, bool isSigned = false)
    {
        Keyword = keyword;
        Bits = bits;
        Min = isSigned ? -(BigInteger.One << (bits - 1)) : 0;
        Max = Min + (BigInteger.One << bits) - 1;
    }

    public string Keyword { get; }

    /// <summary>The width of an integer type; zero for the others.</summary>
    public int Bits { get; }

    public BigInteger Min { get; }

    public BigInteger Max { get; }

    public bool IsInteger => Bits > 0;

    public bool IsReal => this == Double || this == Single;

    public static NumberType? Of(ITypeSymbol? type) =>
        type is not null && Table.TryGetValue(((type as INamedTypeSymbol)?.EnumUnderlyingType ?? type).SpecialType, out NumberType? number) ? number : null;

    public Known Constant(int value) => IsInteger ? Known.Whole(value) : IsReal ? Known.Real(value) : Known.From((decimal)value);

    /// <summary>A real result. A constant float is rounded; one that depends on x is read as a real number.</summary>
    public Known Round(double value) => Known.Real(this == Single ? (float)value : value);

    public Value Lift(Term term) => term.Constant is not double value ? new Symbolic(term) : IsInteger ? Known.Whole(new BigInteger(value)) : Round(value);

    /// <summary>The low bits of an integer, as unchecked C# keeps them.</summary>
    public BigInteger Wrap(BigInteger value) => ((value - Min) & (Max - Min)) + Min;
}

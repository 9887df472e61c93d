using CsCheck;
using SamplerGen.Generator.Tests.Support;

namespace SamplerGen.Generator.Tests;

/// <summary>Random programs use only operations that IEEE 754 fixes, on values that stay small, so the two sides must agree to the bit.</summary>
public class RandomProgramTests
{
    [Fact]
    public void Random_programs_agree_with_compiled_code()
    {
        Gen<string> method = Block(3, inLoop: false).Select(body =>
            $"(double x) {{ double a = x, b = 1; int i = 2, j = (int)x; double[] t = [1, x, -2]; {body} return a + 3 * b + 5 * i + 7 * j + t[0] - t[1] + 2 * t[2]; }}");

        // CsCheck's own runner seeds only its first case, and one compilation of many methods is far quicker than many of one.
        var random = new PCG(1, 20261221);
        string[] methods = [.. Enumerable.Range(0, 100).Select(n => $"public static double Exact{n}" + method.Generate(random, null, out _))];
        string[] disagreements = Agreement.Disagreements($"using System; public static class Densities {{ {string.Join("\n", methods)} }}");
        Assert.True(disagreements.Length == 0, string.Join("\n", disagreements.Take(3).Select(complaint =>
            complaint + "\n" + methods.First(text => text.Contains(complaint.Split('(', ':')[0] + "(")))));
    }

    private static Gen<string> Pick(params string[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    private static Gen<string> Real(int depth) => depth == 0 ? Pick("x", "a", "b", "t[1]", "0.5", "-1.5", "3.0") : Gen.OneOf(
        Real(0),
        Gen.Select(Real(depth - 1), Pick("+", "-", "*"), Real(depth - 1), (a, op, b) => $"({a} {op} {b})"),
        Gen.Select(Pick("Min", "Max"), Real(depth - 1), Real(0), (name, a, b) => $"Math.{name}({a}, {b})"),
        Gen.Select(Pick("Abs", "Floor", "Ceiling", "Round"), Real(depth - 1), (name, a) => $"Math.{name}({a})"),
        Gen.Select(Test(depth - 1), Real(depth - 1), Real(0), (c, a, b) => $"({c} ? {a} : {b})"),
        Whole(depth - 1).Select(i => $"(double){i}"),
        Whole(depth - 1).Select(i => $"t[Math.Abs({i}) % 4]"));

    private static Gen<string> Whole(int depth) => depth == 0 ? Pick("i", "j", "(i + 1)", "(j - 2)", "(i++)", "(--j)") : Gen.OneOf(
        Whole(0),
        Gen.Select(Whole(depth - 1), Pick("+", "-", "*", "/", "%"), Whole(0), (a, op, b) => $"({a} {op} {b})"),
        Real(depth - 1).Select(a => $"((int)Math.Clamp({a}, -9, 9))"));

    private static Gen<string> Test(int depth) => depth == 0 ? Pick("x < 1", "x >= 2.5", "a > b", "1 - x < 0.5", "i == j", "j < 2", "b <= 1") : Gen.OneOf(
        Test(0),
        Gen.Select(Real(depth - 1), Pick("<", "<=", ">", "==", "!="), Real(depth - 1), (a, op, b) => $"{a} {op} {b}"),
        Gen.Select(Test(depth - 1), Pick("&&", "||", "^", "&"), Test(depth - 1), (a, op, b) => $"(({a}) {op} !({b}))"));

    private static Gen<string> Block(int depth, bool inLoop) => Statement(depth, inLoop).Array[1, 3].Select(statements => string.Join(" ", statements));

    private static Gen<string> Statement(int depth, bool inLoop)
    {
        Gen<string> simple = Gen.OneOf(
            Gen.Select(Pick("a", "b", "x", "t[0]", "t[j & 1]"), Real(2), (target, value) => $"{target} = ({value}) % 16;"),
            Gen.Select(Pick("i", "j"), Whole(2), (target, value) => $"{target} = {value} % 7;"),
            Gen.Select(Test(1), Real(1), (test, value) => $"if ({test}) return {value};"),
            Gen.Select(Test(1), inLoop ? Pick("break", "continue") : Pick("b++", "(a, b) = (b, a)"), (test, jump) => $"if ({test}) {jump};"));
        return depth == 0 ? simple : Gen.OneOf(
            simple,
            Gen.Select(Test(1), Block(depth - 1, inLoop), Block(depth - 1, inLoop), (test, yes, no) => $"if ({test}) {{ {yes} }} else {{ {no} }}"),
            Gen.Select(Test(0), Block(depth - 1, true), (test, body) => $"for (int k{depth} = 0; k{depth} < 3 && (k{depth} == 0 || {test}); k{depth}++) {{ {body} }}"),
            Block(depth - 1, true).Select(body => $"foreach (double d{depth} in t) {{ b += d{depth} / 4; {body} }}"),
            Gen.Select(Whole(1), Block(depth - 1, inLoop), Block(0, inLoop), (key, first, rest) => $"switch ({key}) {{ case 0: case 2: {first} break; default: {rest} break; case < 0: a++; break; }}"));
    }
}

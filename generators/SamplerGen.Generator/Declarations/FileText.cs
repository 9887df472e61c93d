using System.Text;
using Microsoft.CodeAnalysis.Text;
using SamplerGen.Compiler.Data;

namespace SamplerGen.Generator.Declarations;

/// <summary>
/// Undoes Roslyn's guess at an encoding. It reads a file with no mark as UTF-8, and if that fails, in the machine's code
/// page: on Windows that differs by country, and elsewhere it turns each stray byte into U+FFFD.
/// </summary>
internal static class FileText
{
    public static string Recover(string path, SourceText source)
    {
        string text = source.ToString();
        Encoding guess = source.Encoding ?? Encoding.UTF8;
        if (guess is UnicodeEncoding or UTF32Encoding)
        {
            return text;
        }

        if (guess is UTF8Encoding && !Decoding.IsDamaged(text))
        {
            // UTF-16 of plain letters is valid UTF-8, with a NUL beside each.
            return text.Contains('\0') ? Decoding.Decode(guess.GetBytes(text)) : text;
        }

        // An editor's unsaved text is not what the disk holds.
        return Decoding.Decode(ReadBytes(path) is byte[] saved && guess.GetString(saved) == text ? saved : guess.GetBytes(text));
    }

    private static byte[]? ReadBytes(string path)
    {
        try
        {
            // Roslyn tracks this very file and offers no bytes, so the reason for the ban, a dependency that it cannot see, does not apply.
#pragma warning disable RS1035
            return new FileInfo(path).Length <= 4L * DataSource.MostCharacters ? File.ReadAllBytes(path) : null;
#pragma warning restore RS1035
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}

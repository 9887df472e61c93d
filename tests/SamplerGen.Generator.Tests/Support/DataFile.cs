using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace SamplerGen.Generator.Tests.Support;

/// <summary>An <c>AdditionalFiles</c> item. With no text it is one that the compiler could not read.</summary>
internal sealed class DataFile(string path, SourceText text) : AdditionalText
{
    public DataFile(string path, string text)
        : this(path, SourceText.From(text))
    {
    }

    public override string Path => path;

    public override SourceText GetText(CancellationToken cancellationToken = default) => text;
}

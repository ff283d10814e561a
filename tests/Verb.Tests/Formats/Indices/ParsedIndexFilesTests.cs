using Microsoft.Extensions.Logging.Abstractions;
using Verb.Formats;
using Verb.Formats.Indices;

namespace Verb.Tests.Formats.Indices;

public class ParsedIndexFilesTests
{
    [Fact]
    public void AnEditThatKeepsLengthAndTimeIsSeen()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("kp.csv", "time,Kp\n2013-03-17T00:00,3\n");
        DateTime written = File.GetLastWriteTimeUtc(path);
        IndexFile Read() => IndexFile.Read(path, new InputFolder(scratch.Root, NullLogger.Instance));
        Assert.Equal(3, Read()[IndexKind.Kp]!.Values.Single().Value);

        // Other tests may push the file out of the store between two reads, but not every time.
        Assert.Contains(Enumerable.Range(0, 20), _ => ReferenceEquals(Read(), Read()));

        scratch.Write("kp.csv", "time,Kp\n2013-03-17T00:00,5\n");
        File.SetLastWriteTimeUtc(path, written);
        Assert.Equal(5, Read()[IndexKind.Kp]!.Values.Single().Value);
    }
}

using System.IO.Hashing;
using Verb.Formats.Text;

namespace Verb.Formats.Checkpoints;

/// <summary>The 64-bit XXH3 hash of a part of a file.</summary>
[Experimental("VerbInternal")]
public static class FileHash
{
    public static ulong Of(string path, long from, long to)
    {
        using FileStream file = LineReader.OpenFile(path);
        file.Position = from;
        var hash = new XxHash3();
        byte[] buffer = new byte[Math.Min(to - from, 1 << 16)];
        while (from < to && file.Read(buffer, 0, (int)Math.Min(buffer.Length, to - from)) is > 0 and int read)
        {
            hash.Append(buffer.AsSpan(0, read));
            from += read;
        }

        return hash.GetCurrentHashAsUInt64();
    }
}

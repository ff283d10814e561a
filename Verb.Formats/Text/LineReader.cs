using System.Text;
using System.Text.Unicode;

namespace Verb.Formats.Text;

/// <summary>
/// The one place where text input is decoded. Streams a file line by line as bytes, whatever its byte-order mark,
/// encoding (UTF-8, UTF-16, Latin-1) and line ends (LF, CRLF, CR).
/// </summary>
[Experimental("VerbInternal")]
public sealed class LineReader : IDisposable
{
    private readonly Stream stream;
    private byte[] buffer;
    private int start;
    private int end;
    private int lineStart;
    private int lineLength;
    private bool exhausted;

    public LineReader(string path)
    {
        Path = path;
        stream = OpenAsUtf8(path);
        buffer = new byte[stream.CanSeek ? Math.Clamp(stream.Length + 1, 256, 1 << 16) : 1 << 16];
    }

    public string Path { get; }

    public int Number { get; private set; }

    public Place Place => new(Path, Number);

    /// <summary>The current line without its line end, valid until the next <see cref="Read"/>.</summary>
    public ReadOnlySpan<byte> Bytes => buffer.AsSpan(lineStart, lineLength);

    /// <summary>The current line as text, with no-break spaces made plain.</summary>
    public string Text => Decode(Bytes).Replace('\u00A0', ' ');

    /// <summary>Every line of a file, with its place.</summary>
    public static IEnumerable<(string Text, Place Place)> Lines(string path)
    {
        using var reader = new LineReader(path);
        while (reader.Read())
        {
            yield return (reader.Text, reader.Place);
        }
    }

    /// <summary>The text of a file up to a length, for a format that does not go by lines.</summary>
    public static string Start(string path, int characters)
    {
        using var reader = new StreamReader(OpenAsUtf8(path));
        var text = new StringBuilder();
        Span<char> block = stackalloc char[256];
        for (int read; text.Length < characters && (read = reader.Read(block)) > 0;)
        {
            text.Append(block[..read]);
        }

        return text.ToString();
    }

    public static string Decode(ReadOnlySpan<byte> bytes) =>
        (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);

    /// <summary>Opens any input file, turning a refusal by the system into an input error.</summary>
    public static FileStream OpenFile(string path)
    {
        try
        {
            return new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new Place(path).Error(
                Directory.Exists(path) ? "expected a file, found a folder"
                : File.Exists(path) ? error.Message
                : "no such file");
        }
    }

    public bool Read()
    {
        while (true)
        {
            ReadOnlySpan<byte> rest = buffer.AsSpan(start, end - start);
            int stop = rest.IndexOfAny((byte)'\n', (byte)'\r');
            if ((stop < 0 ? rest.Length : stop) > Limits.LineBytes)
            {
                throw new Place(Path, Number + 1).Error(
                    $"the line is longer than the limit of {Limits.LineBytes} bytes");
            }

            // A line end at the very end of the buffer may be the first half of a CRLF.
            if ((stop < 0 || stop == rest.Length - 1) && !exhausted)
            {
                Refill();
                continue;
            }

            if (rest.IsEmpty)
            {
                return false;
            }

            lineStart = start;
            lineLength = stop < 0 ? rest.Length : stop;
            start += stop < 0 ? rest.Length : stop + (rest[stop..].StartsWith("\r\n"u8) ? 2 : 1);
            if (Bytes.StartsWith(Encoding.UTF8.Preamble))
            {
                lineStart += Encoding.UTF8.Preamble.Length;
                lineLength -= Encoding.UTF8.Preamble.Length;
            }

            Number++;
            return true;
        }
    }

    public void Dispose() => stream.Dispose();

    private static Stream OpenAsUtf8(string path)
    {
        FileStream file = OpenFile(path);
        if (!file.CanSeek)
        {
            return file;
        }

        Span<byte> head = stackalloc byte[4];
        head = head[..file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        file.Position = 0;
        if (head
            is [(byte)'P', (byte)'K', 3, 4]
                or [0x1F, 0x8B, ..]
                or [0xD0, 0xCF, 0x11, 0xE0]
                or [0x89, (byte)'H', (byte)'D', (byte)'F'])
        {
            file.Dispose();
            throw new Place(path).Error(
                "expected text, found a workbook, an archive or an HDF5 file: unpack it, or save it as text or CSV");
        }

        Encoding? wide = head switch
        {
            [0xFF, 0xFE, 0, 0] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0] => Encoding.BigEndianUnicode,
            _ => null,
        };
        return wide is null ? file : Encoding.CreateTranscodingStream(file, wide, Encoding.UTF8);
    }

    private void Refill()
    {
        byte[] target = end - start == buffer.Length ? new byte[2 * buffer.Length] : buffer;
        buffer.AsSpan(start, end - start).CopyTo(target);
        buffer = target;
        end -= start;
        start = 0;
        int read = stream.Read(buffer.AsSpan(end));
        exhausted = read == 0;
        end += read;
    }
}

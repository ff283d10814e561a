using System.Text;

namespace Verb.Formats.Text;

/// <summary>Writes header lines and tab-separated columns of <c>%e</c> numbers in bulk. It owns the stream.</summary>
[Experimental("VerbInternal")]
public sealed class ColumnWriter(Stream stream) : IDisposable
{
    private readonly byte[] buffer = new byte[1 << 18];
    private int used;

    public Stream Stream => stream;

    /// <summary>Starts a file afresh; others may read it while it grows.</summary>
    public static ColumnWriter Create(string path) =>
        new(new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0));

    public void Line(string text)
    {
        Flush();
        stream.Write(Encoding.UTF8.GetBytes(text + "\n"));
    }

    public void Row(params ReadOnlySpan<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            Append(values[i], i == values.Length - 1 ? '\n' : '\t');
        }
    }

    /// <summary>One value a line.</summary>
    public void Column(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            Append(value, '\n');
        }
    }

    public void Flush()
    {
        int length = used;
        used = 0;
        stream.Write(buffer, 0, length);
    }

    public void Dispose()
    {
        using (stream)
        {
            Flush();
        }
    }

    private void Append(double value, char separator)
    {
        if (used + Scientific.MaxLength + 1 > buffer.Length)
        {
            Flush();
        }

        used += Scientific.Write(value, buffer.AsSpan(used));
        buffer[used++] = (byte)separator;
    }
}

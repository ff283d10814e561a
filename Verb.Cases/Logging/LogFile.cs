using Microsoft.Extensions.Logging;

namespace Verb.Cases.Logging;

/// <summary>The provider of the log file. It keeps its lines until the run may touch its output.</summary>
[Experimental("VerbInternal")]
public sealed class LogFile() : LineProvider(LogLevel.Trace)
{
    public const string Name = "logfile.log";

    private readonly List<string> waiting = [];
    private StreamWriter? file;

    public bool IsOpen => file is not null;

    public void Open(string path, bool append)
    {
        lock (Gate)
        {
            FileMode mode = append ? FileMode.Append : FileMode.Create;
            var stream = new FileStream(path, mode, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            file = new StreamWriter(stream) { NewLine = "\n" };
            waiting.ForEach(file.WriteLine);
            file.AutoFlush = true;
        }
    }

    /// <summary>Closes the stream alone, since the writer would try again what a full disk has refused.</summary>
    public override void Dispose()
    {
        file?.BaseStream.Dispose();
        base.Dispose();
    }

    protected override void Write(LogLevel level, string message)
    {
        if (file is null)
        {
            waiting.Add(Line(level, message));
            return;
        }

        try
        {
            file.WriteLine(Line(level, message));
        }
        catch (IOException) when (level >= LogLevel.Error)
        {
            // The disk is full, which is what the line says; the user has seen it.
        }
    }
}

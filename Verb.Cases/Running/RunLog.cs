using Microsoft.Extensions.Logging;

namespace Verb.Cases.Running;

/// <summary>
/// The log of a run. Lines from a given level up are echoed at once; all are kept until the run may touch its log file.
/// </summary>
internal sealed class RunLog(Action<string> echo, LogLevel echoLevel) : ILogger, IDisposable
{
    public const string FileName = "logfile.log";

    private readonly List<string> waiting = [];
    private StreamWriter? file;

    /// <summary>Shows a line to the user.</summary>
    public Action<string> Echo { get; set; } = echo;

    public void WriteTo(string path, bool append = false)
    {
        lock (waiting)
        {
            file = new StreamWriter(
                new FileStream(
                    path,
                    append ? FileMode.Append : FileMode.Create,
                    FileAccess.Write,
                    FileShare.ReadWrite,
                    bufferSize: 0))
            {
                NewLine = "\n",
            };
            waiting.ForEach(file.WriteLine);
            file.AutoFlush = true;
        }
    }

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        string line = (logLevel == LogLevel.Warning ? "warning: " : "") + formatter(state, exception);
        lock (waiting)
        {
            if (logLevel >= echoLevel)
            {
                Echo(line);
            }

            if (file is null)
            {
                waiting.Add(line);
                return;
            }

            try
            {
                file.WriteLine(line);
            }
            catch (IOException) when (logLevel >= LogLevel.Error)
            {
                // The disk is full, which is what the line says; the user has seen it.
            }
        }
    }

    public bool IsEnabled(LogLevel logLevel) => true;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Dispose() => file?.BaseStream.Dispose();
}

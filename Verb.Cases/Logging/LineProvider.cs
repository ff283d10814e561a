using Microsoft.Extensions.Logging;

namespace Verb.Cases.Logging;

/// <summary>A provider that takes the messages of all categories as plain text, one thread at a time.</summary>
/// <param name="least">The lowest level that it takes.</param>
[Experimental("VerbInternal")]
public abstract class LineProvider(LogLevel least) : ILoggerProvider, ILogger
{
    /// <summary>Held during <see cref="Write"/>.</summary>
    protected Lock Gate { get; } = new();

    public ILogger CreateLogger(string categoryName) => this;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= least;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        if (IsEnabled(logLevel))
        {
            string message = formatter(state, exception);
            lock (Gate)
            {
                Write(logLevel, message);
            }
        }
    }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public virtual void Dispose() => GC.SuppressFinalize(this);

    /// <summary>A message as the console and the log file spell it.</summary>
    protected static string Line(LogLevel level, string message) =>
        level == LogLevel.Warning ? $"warning: {message}" : message;

    protected abstract void Write(LogLevel level, string message);
}

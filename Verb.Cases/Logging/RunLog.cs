using System.Runtime.ExceptionServices;
using Microsoft.Extensions.Logging;

namespace Verb.Cases.Logging;

/// <summary>A logger with two providers: one that shows lines to the user, and the log file.</summary>
[Experimental("VerbInternal")]
public class RunLog : ILogger, IDisposable
{
    private readonly LoggerFactory factory;
    private readonly ILogger joined;

    public RunLog(ILoggerProvider display)
    {
        factory = new LoggerFactory([display, File]);
        joined = factory.CreateLogger("Verb");
    }

    public LogFile File { get; } = new();

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        try
        {
            joined.Log(logLevel, eventId, state, exception, formatter);
        }
        catch (AggregateException wrapped)
        {
            // The factory wraps a provider's failure, but a full disk must reach the user as what it is.
            ExceptionDispatchInfo.Throw(wrapped.InnerExceptions[0]);
        }
    }

    public bool IsEnabled(LogLevel logLevel) => joined.IsEnabled(logLevel);

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => joined.BeginScope(state);

    public void Dispose()
    {
        factory.Dispose();
        File.Dispose();
        GC.SuppressFinalize(this);
    }
}

using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Verb.Cases.Logging;

/// <summary>The logger that a program passed in, if any, as a provider beside the log file.</summary>
[Experimental("VerbInternal")]
public sealed class CallersLog(ILogger? log) : ILoggerProvider
{
    public ILogger CreateLogger(string categoryName) => log ?? NullLogger.Instance;

    public void Dispose() { }
}

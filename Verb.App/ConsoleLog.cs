using Microsoft.Extensions.Logging;
using Verb.Cases.Logging;

namespace Verb.App;

/// <summary>The provider that shows the log to the user, from a given level up.</summary>
[Experimental("VerbInternal")]
public sealed class ConsoleLog(Action<string> echo, LogLevel least) : LineProvider(least)
{
    /// <summary>Shows one line. Progress bars take it over, to keep the lines above them.</summary>
    public Action<string> Echo { get; set; } = echo;

    protected override void Write(LogLevel level, string message) => Echo(Line(level, message));
}

using Microsoft.Extensions.Logging;
using Verb.Cases.Logging;

namespace Verb.App;

/// <summary>The log of a command: the console, and the log file once a run opens it.</summary>
[Experimental("VerbInternal")]
public sealed class CommandLog(ConsoleLog console) : RunLog(console)
{
    public CommandLog(Action<string> echo, LogLevel least)
        : this(new ConsoleLog(echo, least)) { }

    public ConsoleLog Console => console;
}

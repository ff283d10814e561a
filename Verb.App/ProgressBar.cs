using System.Runtime.CompilerServices;
using Spectre.Console;
using Verb.Cases.Running;

namespace Verb.App;

/// <summary>Progress on a terminal: a bar for each task, with the time remaining.</summary>
[Experimental("VerbInternal")]
public static class ProgressBar
{
    /// <summary>Does the work under bars when a person is watching, and else logs its progress.</summary>
    public static void Follow(Terminal terminal, CommandLog log, bool quiet, Action<ProgressReport> work)
    {
        if (terminal.IsInteractive && !quiet)
        {
            Show(terminal, log, work);
        }
        else
        {
            work(new LoggedProgress(log, TimeProvider.System).Report);
        }
    }

    /// <summary>
    /// Does the work under the bars, with the log's lines above them. Never inlined, so that a run in a script does not
    /// load Spectre.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Show(Terminal terminal, CommandLog log, Action<ProgressReport> work)
    {
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(terminal.Error),
                Interactive = InteractionSupport.Yes,
            });
        Action<string> echo = log.Console.Echo;
        log.Console.Echo = line => console.WriteLine(line);
        try
        {
            console
                .Progress()
                .AutoClear(true)
                .Columns(
                    new TaskDescriptionColumn(),
                    new ProgressBarColumn(),
                    new PercentageColumn(),
                    new RemainingTimeColumn())
                .Start(bars => work(ReportTo(bars)));
        }
        finally
        {
            log.Console.Echo = echo;
        }
    }

    /// <summary>A bar keeps a sample of every change, so it hears only of whole thousandths.</summary>
    private static ProgressReport ReportTo(ProgressContext bars)
    {
        string? current = null;
        ProgressTask? bar = null;
        return (task, share) =>
        {
            if (bar is null || task != current)
            {
                current = task;
                bar = bars.AddTask(Markup.Escape(task), maxValue: 1000);
            }

            if (Math.Floor(1000 * share) > bar.Value)
            {
                bar.Value = Math.Floor(1000 * share);
            }
        };
    }
}

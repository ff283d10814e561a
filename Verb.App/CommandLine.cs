using System.CommandLine;
using System.CommandLine.Invocation;
using Verb.App.Commands;

namespace Verb.App;

/// <summary>The <c>verb</c> command. Each of its commands has a file in Commands, and a line here.</summary>
[Experimental("VerbInternal")]
public static class CommandLine
{
    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand(
            "Verb, a radiation-belt diffusion code. Without a command it runs a case, by default the one in this "
                + "folder.")
        {
            RunCommand.Create(terminal),
            CheckCommand.Create(terminal),
            NewCommand.Create(terminal),
            PlotCommand.Create(terminal),
            ExportCommand.Create(terminal),
            SweepCommand.Create(terminal),
            SweepTaskCommand.Create(terminal),
            ForecastCommand.Create(terminal),
            CoefficientsCommand.Create(terminal),
            IndicesCommand.Create(terminal),
            ScoreCommand.Create(terminal),
            FitCommand.Create(terminal),
            FitTaskCommand.Create(),
        };
        bool explicitly =
            arguments is [var first, ..]
            && (
                root.Subcommands.Any(command => command.Name == first)
                || root.Options.Any(option => option.Name == first || option.Aliases.Contains(first)));
        return Invoke(root, "verb", explicitly ? arguments : ["run", .. arguments], terminal);
    }

    public static int Invoke(RootCommand root, string name, string[] arguments, Terminal terminal)
    {
        // A leading @ belongs to a file's name, and does not ask for a response file.
        ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            terminal.Error.WriteLine(
                $"command line: {string.Join(" ", parsed.Errors.Select(error => error.Message))} See {name} --help.");
            return ExitCode.BadInput;
        }

        var streams = new InvocationConfiguration
        {
            Output = terminal.Out,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
        };
        return ExitCode.Of(() => parsed.Invoke(streams), terminal.Error.WriteLine);
    }
}

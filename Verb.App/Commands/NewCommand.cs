using System.CommandLine;
using Verb.Cases;

namespace Verb.App.Commands;

/// <summary><c>verb new</c>: writes a template, which needs nothing outside its folder.</summary>
internal static class NewCommand
{
    public static Command Create(Terminal terminal)
    {
        var template = new Argument<string?>("TEMPLATE")
        {
            Description = "Which; without it, they are listed",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var folder = new Argument<string?>("DIR")
        {
            Description = "A new or empty folder; by default the template's name",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("new", "Write a complete case to start from") { template, folder };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(template) is { } name)
            {
                Write(name, parsed.GetValue(folder) ?? name, terminal);
            }
            else
            {
                foreach (string each in Templates.Names)
                {
                    terminal.Out.WriteLine($"{each,-24}{Templates.TitleOf(each)}");
                }
            }

            return ExitCode.Done;
        });
        return command;
    }

    private static void Write(string name, string folder, Terminal terminal)
    {
        Templates.Write(name, folder);
        terminal.Error.WriteLine($"Wrote {name} to {folder}; its README.md says what it shows");
    }
}

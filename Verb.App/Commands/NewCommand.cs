using System.CommandLine;
using Verb.Cases.Running;
using Verb.Formats;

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
                Array.ForEach(Templates.Names, each => terminal.Out.WriteLine($"{each,-24}{Templates.TitleOf(each)}"));
            }

            return ExitCode.Done;
        });
        return command;
    }

    private static void Write(string name, string folder, Terminal terminal)
    {
        if (!Templates.Names.Contains(name))
        {
            throw Place.CommandLine.Error(
                $"\"{name}\": no such template; expected one of {string.Join(", ", Templates.Names)}");
        }

        if (folder is "" or ['-', ..]
            || File.Exists(folder)
            || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            throw Place.CommandLine.Error(
                $"\"{folder}\": expected a new or an empty folder, so that nothing is overwritten");
        }

        foreach ((string file, byte[] content) in Templates.Files(name))
        {
            string path = Path.Combine(folder, file);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllBytes(path, content);
        }

        terminal.Error.WriteLine($"Wrote {name} to {folder}; its README.md says what it shows");
    }
}

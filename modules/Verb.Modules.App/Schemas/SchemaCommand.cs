using System.CommandLine;
using Verb.App;
using Verb.Formats;
using Verb.Modules.Schemas;
using static Verb.App.Commands.StoredRunOptions;

namespace Verb.Modules.App.Schemas;

/// <summary><c>verb-modules schema</c>.</summary>
internal static class SchemaCommand
{
    public static Command Create(Terminal terminal) => new("schema", "Query SMILE schemas, and validate and rewrite their datasets") { Show(terminal), Check(terminal), Rewrite(terminal) };

    private static Argument<string> SchemaFile() => new("SCHEMA") { Description = "A .smile file" };

    private static Command Show(Terminal terminal)
    {
        Argument<string> source = SchemaFile();
        var type = new Argument<string?>("TYPE") { Description = "The type to describe; without it, all are listed", Arity = ArgumentArity.ZeroOrOne };
        var command = new Command("show", "List a schema's types and units, or a type's properties") { source, type };
        command.SetAction(parsed =>
        {
            Schema schema = Schema.Load(parsed.GetValue(source)!);
            Array.ForEach([.. parsed.GetValue(type) is { } name ? SchemaListing.Of(schema, schema[name]) : SchemaListing.Of(schema)], terminal.Out.WriteLine);
        });
        return command;
    }

    private static Command Check(Terminal terminal)
    {
        Argument<string> source = SchemaFile();
        var datasets = new Argument<string[]>("DATASET") { Description = "The files to validate", Arity = ArgumentArity.OneOrMore };
        var command = new Command("check", "Validate datasets") { source, datasets };
        command.SetAction(parsed =>
        {
            Schema schema = Schema.Load(parsed.GetValue(source)!);
            return parsed.GetValue(datasets)!.Max(path => ExitCode.Of(
                () =>
                {
                    terminal.Out.WriteLine($"{path}: valid, with {schema.Read(path).AllItems().Count()} items");
                    return ExitCode.Done;
                },
                terminal.Error.WriteLine));
        });
        return command;
    }

    private static Command Rewrite(Terminal terminal)
    {
        Argument<string> source = SchemaFile(), dataset = new("DATASET") { Description = "The file to read" };
        Option<string> output = Text("--out", "FILE", "The file to write; by default standard output");
        var command = new Command("rewrite", "Write a dataset with its defaults filled in, in the units of its system") { source, dataset, output };
        command.SetAction(parsed =>
        {
            (Schema schema, string path) = (Schema.Load(parsed.GetValue(source)!), parsed.GetValue(dataset)!);
            if (parsed.GetValue(output) is not { } name)
            {
                terminal.Out.Write(DatasetWriter.Format(schema, schema.Read(path), path, "Verb"));
                return;
            }

            // Comments and labels are not carried over, so the input is never replaced.
            string target = TargetFile.Check(name, $".{schema.Info.Extension}", ".xml");
            schema.Write(schema.Read(path), target == Path.GetFullPath(path) || target == Path.GetFullPath(parsed.GetValue(source)!)
                ? throw Place.CommandLine.Error($"--out {name}: this file is an input: expected another name")
                : target);
            terminal.Error.WriteLine($"Wrote {new Place(target)}");
        });
        return command;
    }
}

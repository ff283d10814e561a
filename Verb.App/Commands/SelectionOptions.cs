using System.CommandLine;
using Verb.Analysis.Scoring;
using Verb.Formats;
using Verb.Formats.Ini;

namespace Verb.App.Commands;

/// <summary>The options that choose among the observations of a file.</summary>
internal sealed class SelectionOptions
{
    private readonly Option<string[]> ls = List(
        "--L",
        "L",
        "The shells to score; for a file without L, where to compare (6.6)");
    private readonly Option<string[]> energies = List("--energy", "MEV", "The energies to score");
    private readonly Option<string[]> angles = List(
        "--angle",
        "DEG",
        "The pitch angles to score; for a file without angles, where to compare (the mean over directions)");
    private readonly Option<string[]> floor = new("--floor")
    {
        Description = "A flux that is added to model and data before the logarithm",
        HelpName = "X",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string[]> minHours = new("--min-hours")
    {
        Description = "Leave out a mean whose column of hours is below this",
        HelpName = "H",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string[]> columns = new("--column")
    {
        Description = "What a column or variable means, as in \"E3=j_460keV per MeV\", Lm_eq=L or E4=ignore",
        HelpName = "NAME=MEANING",
        Arity = ArgumentArity.OneOrMore,
    };

    public Option<string[]>[] All => [ls, energies, angles, floor, minHours, columns];

    /// <summary>The value of an option that may be given once; null when it is not given.</summary>
    public static double? Single(string name, IEnumerable<string> words, string unit, double min, double max) =>
        words.ToArray() switch
        {
            [] => null,
            [var word] => Number(name, word, unit, min, max),
            _ => throw Place.CommandLine.Error($"{name} is given twice for one file of observations"),
        };

    public ScoreChoice Read(ParseResult parsed) => Read(option => parsed.GetValue(option) ?? []);

    /// <summary>The choice, given the words that follow each option.</summary>
    public ScoreChoice Read(Func<Option<string[]>, IEnumerable<string>> wordsOf)
    {
        double[] Numbers(Option<string[]> option, string unit, double min, double max) =>
            [
                .. wordsOf(option)
                    .SelectMany(list => list.Split(','))
                    .Select(word => Number(option.Name, word, unit, min, max))
                    .Distinct(),
            ];

        return new ScoreChoice
        {
            Ls = Numbers(ls, "", 1, 100),
            EnergiesMeV = Numbers(energies, "MeV", double.Epsilon, double.MaxValue),
            AnglesDegrees = Numbers(angles, "degrees", 0, 180),
            Columns = [.. wordsOf(columns)],
            Floor = Single(floor.Name, wordsOf(floor), "", 0, double.MaxValue) ?? 0,
            MinHours = Single(minHours.Name, wordsOf(minHours), "hours", 0, double.MaxValue) ?? 0,
        };
    }

    private static Option<string[]> List(string name, string unit, string description) =>
        new(name) { Description = description, HelpName = $"{unit}[,{unit}...]" };

    private static double Number(string name, string word, string unit, double min, double max) =>
        KeyOf.Real(name, unit, "", min, max).Parse(new IniEntry(name, word, Place.CommandLine));
}

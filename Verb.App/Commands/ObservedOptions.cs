using System.CommandLine;
using System.CommandLine.Parsing;
using Microsoft.Extensions.Logging;
using Verb.Analysis.Fitting;
using Verb.Formats;
using Verb.Formats.Ini;

namespace Verb.App.Commands;

/// <summary>
/// The files of a fit. A selection belongs to the <c>--observed</c> that it follows. One that stands before the first
/// serves each file that has none of its own.
/// </summary>
internal sealed class ObservedOptions
{
    /// <summary>Below this error, squares of residuals would lose all the digits of the priors.</summary>
    private const double LeastErrorDex = 1e-4;

    private const double LargestErrorDex = 100;

    private readonly Option<string[]> files = new("--observed")
    {
        Description = "Measured flux. The selections and --error apply to the file that they follow, or else to all",
        HelpName = "FILE.csv",
        Arity = ArgumentArity.OneOrMore,
        AllowMultipleArgumentsPerToken = true,
    };
    private readonly SelectionOptions selection = new();
    private readonly Option<string[]> error = TextOptions.Many(
        "--error",
        "DEX",
        $"The error of one observation in log10 flux; by default {FitData.DefaultErrorDex}");

    public Option[] All => [files, .. selection.All, error];

    public FitData[] Read(ParseResult parsed, ILogger log)
    {
        // The group of a word is the count of --observed before it. Tokens of equal text are equal, hence the comparer.
        Dictionary<Token, int> groupOf = new(ReferenceEqualityComparer.Instance);
        int groups = 0;
        foreach (Token token in parsed.Tokens)
        {
            groups += token.Type == TokenType.Option && token.Value == files.Name ? 1 : 0;
            groupOf[token] = groups;
        }

        string[] WordsOf(Option option, int group) =>
            [
                .. (parsed.GetResult(option)?.Tokens ?? [])
                    .Where(word => groupOf[word] == group)
                    .Select(word => word.Value),
            ];

        FitData DataOf(string name, int group)
        {
            string[] OwnOrShared(Option option) => WordsOf(option, group) is [_, ..] own ? own : WordsOf(option, 0);
            var entry = new IniEntry(files.Name, name, Place.CommandLine);
            return new FitData(new InputFolder(Environment.CurrentDirectory, log).Find(entry))
            {
                Choice = selection.Read(OwnOrShared),
                ErrorDex =
                    SelectionOptions.Single(error.Name, OwnOrShared(error), "dex", LeastErrorDex, LargestErrorDex)
                    ?? FitData.DefaultErrorDex,
            };
        }

        return
        [
            .. from number in Enumerable.Range(1, groups)
            from name in WordsOf(files, number)
            select DataOf(name, number),
        ];
    }
}

using System.Text;
using System.Text.RegularExpressions;

namespace Verb.Formats.Results;

/// <summary>ror_metadata.json, from which Kamodo's VERB-3D reader takes the date of day 0.</summary>
[Experimental("VerbInternal")]
public static partial class StartTimeFile
{
    public const string Name = "ror_metadata.json";

    /// <summary>Writes the file, or removes it for a run with no date. One that is not Verb's is left alone.</summary>
    public static void Update(string folder, DateTime? startTime)
    {
        string path = Path.Combine(folder, Name);
        if (File.Exists(path) && !OwnText().IsMatch(File.ReadAllText(path)))
        {
            return;
        }

        if (startTime is null)
        {
            File.Delete(path);
            return;
        }

        string text = $"{{\"simulationStartTime\": \"{startTime:s}\"}}\n";
        new WholeFile(path) { Draft = $"{path}.new" }.Write(file => file.Write(Encoding.ASCII.GetBytes(text)));
    }

    [GeneratedRegex(@"\A\{""simulationStartTime"": ""[^""]*""\}\s*\z")]
    private static partial Regex OwnText();
}

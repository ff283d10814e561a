using Microsoft.Extensions.Logging;

namespace Verb.Analysis.Sweeps;

/// <summary>
/// Passes on the first few distinct warnings of the members' logs, since most members say the same. Threads may call at
/// once.
/// </summary>
internal sealed class MemberWarnings(ILogger log)
{
    private const int MostShown = 10;
    private const string Mark = "warning: ";

    private readonly HashSet<string> heard = [];

    public void Hear(string line, string who = "")
    {
        lock (heard)
        {
            if (line.StartsWith(Mark, StringComparison.Ordinal) && heard.Count <= MostShown && heard.Add(line))
            {
                log.LogWarning(
                    "{Line}",
                    heard.Count > MostShown
                        ? "further warnings are only in the members' logs"
                        : who + line[Mark.Length..]);
            }
        }
    }
}

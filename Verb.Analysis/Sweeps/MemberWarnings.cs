using Microsoft.Extensions.Logging;
using Verb.Cases.Logging;

namespace Verb.Analysis.Sweeps;

/// <summary>
/// Passes on the first few distinct warnings of the members' logs, since most members say the same. Threads may call at
/// once.
/// </summary>
internal sealed class MemberWarnings(ILogger log)
{
    private const int MostShown = 10;

    private readonly HashSet<string> heard = [];

    /// <summary>A provider for one member's log, whose warnings are passed on after this prefix.</summary>
    public Relay From(string prefix, CancellationToken stop = default) => new(this, prefix, stop);

    private void Hear(string warning, string prefix)
    {
        lock (heard)
        {
            if (heard.Count <= MostShown && heard.Add(warning))
            {
                bool tooMany = heard.Count > MostShown;
                log.LogWarning("{Line}", tooMany ? "further warnings are only in the members' logs" : prefix + warning);
            }
        }
    }

    /// <summary>It falls silent at a stop, since a member's warning of that would speak of --resume.</summary>
    internal sealed class Relay(MemberWarnings all, string prefix, CancellationToken stop)
        : LineProvider(LogLevel.Warning)
    {
        public bool IsMuted { get; set; }

        protected override void Write(LogLevel level, string message)
        {
            if (level == LogLevel.Warning && !IsMuted && !stop.IsCancellationRequested)
            {
                all.Hear(message, prefix);
            }
        }
    }
}

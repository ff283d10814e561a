using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Verb.App;

/// <summary>
/// Turns SIGINT, SIGTERM and SIGHUP into a request to stop. Until <see cref="Listen"/>, they end the process as usual.
/// One that the process was started to ignore, as by nohup, stays ignored.
/// </summary>
[Experimental("VerbInternal")]
public sealed class StopSignals : IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private PosixSignalRegistration[] registrations = [];
    private long heardAt;

    public CancellationToken Token => stop.Token;

    /// <summary>128 plus the number of the first signal.</summary>
    public int ExitCode { get; private set; }

    public void Listen() =>
        registrations = [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Hear),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Hear),
            PosixSignalRegistration.Create(PosixSignal.SIGHUP, Hear),
        ];

    /// <summary>The token's source is left to the collector, since a handler may still be running.</summary>
    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    /// <summary>The numbers of POSIX, which .NET's enumeration does not have.</summary>
    private static int NumberOf(PosixSignal signal) =>
        signal switch
        {
            PosixSignal.SIGHUP => 1,
            PosixSignal.SIGINT => 2,
            _ => 15,
        };

    /// <summary>
    /// A later Ctrl+C ends the process at once. One within a second does not, since launchers pass on a signal that the
    /// process also gets itself.
    /// </summary>
    private void Hear(PosixSignalContext context)
    {
        if (Interlocked.CompareExchange(ref heardAt, Stopwatch.GetTimestamp(), 0) == 0)
        {
            ExitCode = 128 + NumberOf(context.Signal);
            stop.Cancel();
        }

        context.Cancel = context.Signal != PosixSignal.SIGINT || Stopwatch.GetElapsedTime(heardAt).TotalSeconds < 1;
    }
}

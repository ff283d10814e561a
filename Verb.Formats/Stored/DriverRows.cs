using Microsoft.Extensions.Logging;
using Verb.Formats.Matrices;

namespace Verb.Formats.Stored;

/// <summary>
/// Follows out1d.dat forward in time. f can be shown without it, so a file that is missing or damaged only leaves the
/// drivers NaN.
/// </summary>
internal sealed class DriverRows(string path, ILogger log) : IDisposable
{
    private readonly PltReader? reader = File.Exists(path) ? new PltReader(path) : null;
    private (double Day, double Kp, double Lpp) row = (double.NegativeInfinity, double.NaN, double.NaN);
    private int kpColumn;
    private int lppColumn;
    private bool started;
    private bool ended;

    /// <summary>The drivers in the first row that is not before this day.</summary>
    public (double Kp, double Lpp) On(double day)
    {
        try
        {
            // The time column has seven digits.
            while (!ended && row.Day < day - Math.Max(FluxSampler.SlackDays, 1e-6 * day))
            {
                ended = !Advance();
            }
        }
        catch (InputException error)
        {
            log.LogWarning("{Message}; Kp and the plasmapause are left out from there on", error.Message);
            ended = true;
        }

        return ended ? (double.NaN, double.NaN) : (row.Kp, row.Lpp);
    }

    public void Dispose() => reader?.Dispose();

    private bool Advance()
    {
        if (!started && reader?.NextZone() is not null)
        {
            List<string> names = [.. reader.Variables];
            started = true;
            kpColumn = names.IndexOf("Kp");
            lppColumn = names.IndexOf("Lpp");
        }

        if (!started || !reader!.NextRow())
        {
            return false;
        }

        double Column(int column) => column >= 0 && column < reader.Row.Length ? reader.Row[column] : double.NaN;
        row = (Column(0), Column(kpColumn), Column(lppColumn));
        return true;
    }
}

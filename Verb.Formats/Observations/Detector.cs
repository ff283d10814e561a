using Verb.Formats.Stored;

namespace Verb.Formats.Observations;

/// <summary>
/// A channel's flux as a weighted sum over points of a grid, by the midpoint rule in energy and in angle.
/// </summary>
internal sealed class Detector
{
    private const int AngleBins = 18;
    private const int EnergyBins = 160;

    /// <summary>The bins reach 52 times the threshold, or the grid's highest energy.</summary>
    private const double EnergyRatio = 1.025;

    private readonly List<(Probe Probe, double Weight)> points = [];

    public Detector(StoredGrid grid, Channel channel)
    {
        double width = Math.PI / 2 / AngleBins;
        IEnumerable<(double Degrees, double Weight)> angles = channel.AngleDegrees is { } one
            ? [(one, 1)]
            : Enumerable
                .Range(0, AngleBins)
                .Select(i =>
                    (double.RadiansToDegrees((i + 0.5) * width), Math.Cos(i * width) - Math.Cos((i + 1) * width)));
        IEnumerable<(double MeV, double Weight)> energies = !channel.IsIntegral
            ? [(channel.EnergyMeV, 1)]
            : Enumerable
                .Range(0, EnergyBins)
                .Select(i => channel.EnergyMeV * Math.Pow(EnergyRatio, i))
                .Select(from => (from * (1 + EnergyRatio) / 2, 1000 * from * (EnergyRatio - 1)));
        foreach ((double degrees, double ofAngle) in angles)
        {
            points.AddRange(
                energies
                    .Select(energy => (Probe: grid.At(channel.L, energy.MeV, degrees), ofAngle * energy.Weight))
                    .TakeWhile(point => point.Probe.IsInside));
        }
    }

    /// <summary>NaN when the channel lies off the grid.</summary>
    public double Flux(ReadOnlySpan<double> psd)
    {
        double sum = points.Count == 0 ? double.NaN : 0;
        foreach ((Probe probe, double weight) in points)
        {
            sum += weight * probe.Flux(psd);
        }

        return sum;
    }
}

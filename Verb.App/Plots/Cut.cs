using Verb.App.Figures;
using Verb.Formats.Stored;

namespace Verb.App.Plots;

/// <summary>A line through the belt, along which the flux or the PSD is shown.</summary>
/// <param name="Title">What is held fixed.</param>
/// <param name="Along">What varies.</param>
/// <param name="Nodes">Its values, rising.</param>
/// <param name="At">The point of a grid at one of them.</param>
/// <param name="IsPsd">Whether the PSD is shown, in (c/MeV/cm)³, rather than the flux.</param>
internal sealed record Cut(
    string Title,
    Scale Along,
    double[] Nodes,
    Func<StoredGrid, double, Probe> At,
    bool IsPsd = false)
{
    /// <summary>f = j/(pc)² over this is in (c/MeV/cm)³.</summary>
    private const double PsdUnit = 2.997e7;

    public Scale Quantity => IsPsd ? Scale.Log("PSD ((c/MeV/cm)³)") : Scale.Flux();

    public static Cut AlongL(double[] ls, double mev, double degrees) =>
        new($"{Energy(mev)}, α = {degrees:G3}°", new Scale("L"), ls, (grid, l) => grid.At(l, mev, degrees));

    public static Cut AlongEnergy(StoredGrid grid, double l, double degrees) =>
        new(
            $"L = {l:G3}, α = {degrees:G3}°",
            Scale.Log("Energy (MeV)"),
            grid.EnergiesNear(l, degrees),
            (on, mev) => on.At(l, mev, degrees));

    public static Cut AlongAngle(StoredGrid grid, double l, double mev) =>
        new($"L = {l:G3}, {Energy(mev)}", PitchAngle, grid.AnglesNear(l), (on, degrees) => on.At(l, mev, degrees));

    public static Cut AtInvariants(StoredGrid grid, double mu, double k) =>
        new(
            $"μ = {mu.ToString(mu < 1000 ? "G4" : "F0")} MeV/G, K = {k:0.####} √G RE",
            new Scale("L"),
            [.. grid.L.Order()],
            (on, l) => on.AtInvariants(l, mu, k),
            IsPsd: true);

    public static Scale PitchAngle => new("Equatorial pitch angle (°)", 0, 90) { Step = 15 };

    public double Value(Probe probe, double[] psd) => IsPsd ? probe.Psd(psd) / PsdUnit : probe.Flux(psd);

    private static string Energy(double mev) => mev < 1 ? $"{1000 * mev:G4} keV" : $"{mev:G4} MeV";
}

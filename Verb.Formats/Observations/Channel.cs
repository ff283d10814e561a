namespace Verb.Formats.Observations;

/// <summary>What an instrument sees, and where.</summary>
/// <param name="L">The shell.</param>
/// <param name="EnergyMeV">The kinetic energy, or the lowest that counts.</param>
/// <param name="IsIntegral">
/// Whether the flux is that above the energy, in 1/(s cm² sr), rather than at it, in 1/(s cm² sr keV).
/// </param>
/// <param name="AngleDegrees">The equatorial pitch angle; null for the mean over all directions.</param>
public readonly record struct Channel(double L, double EnergyMeV, bool IsIntegral, double? AngleDegrees = null)
{
    /// <summary>The channel as a figure names it.</summary>
    public override string ToString() =>
        $"L {L:G4}, {(IsIntegral ? "> " : "")}{EnergyMeV:G4} MeV{(AngleDegrees is { } angle ? $", {angle:G3}°" : "")}";
}

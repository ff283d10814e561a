using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Grid;

namespace Verb.Cases.Belt;

/// <summary>
/// The grids that a case would have with one spacing changed, since a file that is refused may fit one.
/// </summary>
internal static class OtherSpacings
{
    /// <summary>Each grid, with the end of the sentence that recommends it.</summary>
    public static IEnumerable<(string Advice, BeltGrid Grid)> Of(Settings settings)
    {
        Spacing energies = settings.Get(GridKeys.EnergySpacing);
        Spacing angles = settings.Get(GridKeys.AngleSpacing);
        if (settings.Get(GridKeys.Angle.Size) > 1 && settings.Get(GridKeys.Angle.Min) > 0)
        {
            (string word, Spacing other) = angles == Spacing.Linear ? ("log", Spacing.Log) : ("linear", Spacing.Linear);
            BeltGrid grid = GridSetup.Read(settings, energies, other);
            yield return ($"angles ({Degrees(grid)} degrees) fit {GridKeys.AngleSpacing.Name} = {word}", grid);
        }

        foreach ((string word, Spacing other) in GridKeys.EnergySpacings.Where(choice => choice.Spacing != energies))
        {
            yield return (
                $"energies fit {GridKeys.EnergySpacing.Name} = {word}",
                GridSetup.Read(settings, other, angles));
        }
    }

    private static string Degrees(BeltGrid grid)
    {
        const int MostShown = 8;
        string[] all =
        [
            .. Enumerable
                .Range(0, grid.Shape.Angles)
                .Select(k => $"{double.RadiansToDegrees(grid.AngleRadians(grid.Shape.Ls - 1, k)):G3}"),
        ];
        return string.Join(", ", all.Length <= MostShown ? all : [.. all[..3], "...", all[^1]]);
    }
}

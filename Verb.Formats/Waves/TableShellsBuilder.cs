namespace Verb.Formats.Waves;

/// <summary>
/// Finds the axes of a table in the coordinates of its rows, and refuses the first row that breaks the pattern.
/// </summary>
internal sealed class TableShellsBuilder
{
    private const string Order = "angle must rise fastest, then energy, then L";

    private readonly List<TableShell> shells = [];
    private readonly List<double> energies = [];
    private readonly List<double> angles = [];
    private double shellL;
    private int anglesOfThisEnergy;

    public void Add(double l, double energyMeV, double angleRadians, Place place)
    {
        if (!(l >= 1 && energyMeV > 0))
        {
            throw place.Error("expected L of 1 or more and an energy above 0 in the first two columns");
        }

        if (energies.Count > 0 && !Same(l, shellL))
        {
            CloseShell(place);
            Require(l > shellL, place, "L falls");
        }

        if (energies.Count == 0 || !Same(energyMeV, energies[^1]))
        {
            Require(energies.Count == 0 || energyMeV > energies[^1], place, "the energy falls within one L");
            CloseEnergy(place);
            energies.Add(energyMeV);
            shellL = l;
        }

        if (energies.Count == 1)
        {
            Require(angles.Count == 0 || angleRadians > angles[^1], place, "the pitch angle does not rise");
            angles.Add(angleRadians);
        }

        Require(
            anglesOfThisEnergy < angles.Count && Same(angleRadians, angles[anglesOfThisEnergy++]),
            place,
            "the pitch angles differ from those of the first energy at this L");
    }

    public TableShell[] Finish(Place end)
    {
        if (energies.Count == 0)
        {
            throw new Place(end.File).Error("the table has no rows");
        }

        CloseShell(end);
        return [.. shells];
    }

    private static bool Same(double a, double b) => Math.Abs(a - b) <= 1e-6 * Math.Abs(b);

    private static void Require(bool condition, Place place, string fault)
    {
        if (!condition)
        {
            throw place.Error($"{fault}: expected a full grid, in which {Order}");
        }
    }

    private void CloseEnergy(Place place)
    {
        Require(anglesOfThisEnergy == angles.Count, place, "the last energy lacks some of its pitch angles");
        anglesOfThisEnergy = 0;
    }

    private void CloseShell(Place place)
    {
        CloseEnergy(place);
        shells.Add(new TableShell(shellL, [.. energies], [.. angles]));
        Require(
            energies.Count == shells[0].EnergiesMeV.Length && angles.Count == shells[0].AnglesRadians.Length,
            place,
            $"L = {shellL:G6} has {energies.Count} x {angles.Count} nodes, unlike the first L");
        energies.Clear();
        angles.Clear();
    }
}

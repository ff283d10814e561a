using Verb.Formats.Arrays;
using Verb.Formats.Observations.Columns;
using Verb.Formats.Tables;

namespace Verb.Formats.Observations;

/// <summary>One value of a flux variable: its record, its place, and the flux in Verb's unit.</summary>
internal readonly record struct FluxSample(int Record, double EnergyMeV, double AngleDegrees, double Flux);

/// <summary>
/// A variable of electron flux, with its axes as the ISTP attributes give them. After the time, one axis may be the
/// energy and one the pitch angle. Over any other, such as GOES-R's telescopes, the mean is taken.
/// </summary>
internal sealed class FluxVariable
{
    /// <summary>GOES-R's one integral channel, whose threshold only its description gives.</summary>
    private const string GoesIntegralName = "AvgIntElectronFlux";
    private const double GoesIntegralMeV = 2;

    private readonly ArrayVariable flux;
    private readonly Place place;
    private readonly FluxMeaning meaning;
    private readonly ArrayVariable? energies;
    private readonly ArrayVariable? angles;
    private readonly int energyAxis = -1;
    private readonly int angleAxis = -1;

    /// <param name="flux">The variable.</param>
    /// <param name="stated">What the user says that it means; null to go by its attributes.</param>
    /// <param name="all">The file's variables.</param>
    /// <param name="place">The file.</param>
    public FluxVariable(ArrayVariable flux, string? stated, List<ArrayVariable> all, Place place)
    {
        this.flux = flux;
        this.place = place;
        for (int axis = 1; axis < flux.Shape.Length; axis++)
        {
            ArrayVariable? along = all.Find(other => other.Name == flux.Text($"DEPEND_{axis}"));
            if (along is not null && EnergyUnit(along) is not null)
            {
                energies = along;
                energyAxis = axis;
            }
            else if (along is not null && IsPitchAngle(along))
            {
                angles = along;
                angleAxis = axis;
            }
        }

        meaning = MeaningOf(stated);
        if (energies is null && double.IsNaN(meaning.EnergyMeV))
        {
            energies = UnlinkedEnergies(all);
            energyAxis = flux.Shape.Length - 1;
        }
    }

    public bool IsIntegral => meaning.IsIntegral;

    public bool HasAngles => angles is not null;

    public int Records => flux.Shape[0];

    /// <summary>Whether a variable's unit is that of a flux, and nothing says that it is of other particles.</summary>
    public static bool IsElectronFlux(ArrayVariable variable)
    {
        string[] name = ColumnWords.Split(ColumnWords.Plain(variable.Name));
        string[] about = ColumnWords.Split(ColumnWords.Plain($"{variable.Units} {Description(variable)}"));
        bool isOther =
            name.Any(word => ColumnWords.OtherSpecies.Contains(word) || word == "alpha")
            || (
                about.Any(word => word.Length > 2 && ColumnWords.OtherSpecies.Contains(word))
                && !about.Any(word => word.StartsWith("electron", StringComparison.Ordinal)));
        return variable.Shape.Length > 0
            && FluxUnit.In(ColumnWords.Plain(variable.Units)).HasArea
            && !isOther
            && !name.Any(ColumnWords.Companions.Contains);
    }

    public static bool IsIntegralByUnit(ArrayVariable variable) =>
        FluxUnit.In(ColumnWords.Plain(variable.Units)).Energies is [];

    public override string ToString()
    {
        bool isAveraged = Enumerable
            .Range(1, flux.Shape.Length - 1)
            .Any(axis => axis != energyAxis && axis != angleAxis && flux.Shape[axis] > 1);
        return $"{flux.Name} is {meaning}"
            + (energies is null ? "" : $"; {energies.Name} is the energy")
            + (angles is null ? "" : $"; {angles.Name} is taken as the equatorial pitch angle")
            + (isAveraged ? "; the mean is taken over its other axis" : "");
    }

    /// <summary>The values that are not fills, record by record. The angle is NaN if there is none.</summary>
    public IEnumerable<FluxSample> Samples()
    {
        double[] values = flux.Values();
        int perRecord = Records == 0 ? 0 : values.Length / Records;
        Func<int, double> energyAt = energies is null ? _ => meaning.EnergyMeV : Energies(energies, perRecord);
        Func<int, double> angleAt = angles is null ? _ => double.NaN : Degrees(angles, perRecord);
        int[][] channels =
        [
            .. Enumerable
                .Range(0, perRecord)
                .GroupBy(i => (IndexAlong(energyAxis, i), IndexAlong(angleAxis, i)))
                .Select(group => group.ToArray()),
        ];
        for (int record = 0; record < Records; record++)
        {
            foreach (int[] channel in channels)
            {
                int first = record * perRecord;
                int[] measured =
                [
                    .. channel.Select(i => first + i).Where(i => !double.IsNaN(Flux(values[i])) && energyAt(i) > 0),
                ];
                if (measured is [var one, ..] && (angles is null || !double.IsNaN(angleAt(one))))
                {
                    double energyMeV = measured is [_]
                        ? energyAt(one)
                        : Math.Exp(measured.Average(i => Math.Log(energyAt(i))));
                    yield return new FluxSample(
                        record,
                        energyMeV,
                        angleAt(one),
                        measured.Average(i => Flux(values[i])));
                }
            }
        }
    }

    private static string Description(ArrayVariable variable) =>
        $"{variable.Text("CATDESC")} {variable.Text("FIELDNAM")} {variable.Text("long_name")}";

    private static Func<double, double>? EnergyUnit(ArrayVariable variable) =>
        NamedEnergy.ToMeV(variable.Units.Trim('[', ']', '(', ')').ToLowerInvariant());

    private static bool IsPitchAngle(ArrayVariable variable) =>
        Table
            .Words($"{variable.Name} {Description(variable)}")
            .Any(word => word is "alpha" or "pa" || word.Contains("pitch"));

    private double Flux(double number)
    {
        double plain = meaning.LogBase is { } logBase ? Math.Pow(logBase, number) : number;
        return plain >= 0 ? plain * meaning.Factor : double.NaN;
    }

    private FluxMeaning MeaningOf(string? stated)
    {
        FluxMeaning? given = stated is null ? null : FluxMeaning.Of(stated);
        if (given is not { StatesUnit: true } && flux.Units != "")
        {
            given = FluxMeaning.Of($"{stated ?? "flux"} {(IsIntegralByUnit(flux) ? "integral" : "")}", flux.Units);
        }

        if (given is not { Fault: null })
        {
            throw Refusal($"in \"{flux.Units}\": {given?.Fault ?? "it is no flux"}");
        }

        if (energies is not null || !double.IsNaN(given.EnergyMeV) || !given.IsIntegral)
        {
            return given;
        }

        NamedEnergy named = NamedEnergy.In(ColumnWords.Plain($"{flux.Name} {Description(flux)}"));
        if (named is { Fault: null, IsBand: false, MeV: > 0 })
        {
            return given with { EnergyMeV = named.MeV };
        }

        return flux.Name == GoesIntegralName ? given with { EnergyMeV = GoesIntegralMeV } : given;
    }

    /// <summary>
    /// GOES-R's files have no DEPEND_n. The energies are then the one variable that fits the flux's axes.
    /// </summary>
    private ArrayVariable UnlinkedEnergies(List<ArrayVariable> all)
    {
        List<ArrayVariable> fitting = all.FindAll(other =>
            EnergyUnit(other) is not null
            && other.Shape.Length > 0
            && (
                other.Shape.SequenceEqual(flux.Shape.AsSpan(1..))
                || (flux.Shape.Length > 1 && other.Shape.SequenceEqual(flux.Shape.AsSpan(^1..))))
            && !ColumnWords
                .Split(ColumnWords.Plain(other.Name))
                .Any(word =>
                    word is "lower" or "upper" or "delta" or "width" || ColumnWords.OtherSpecies.Contains(word)));
        return fitting is [var only]
            ? only
            : throw Refusal("expected DEPEND_n to name its energies, in eV, keV or MeV");
    }

    private Func<int, double> Energies(ArrayVariable variable, int perRecord)
    {
        Func<double, double> toMeV = EnergyUnit(variable)!;
        double[] mev = Array.ConvertAll(variable.Values(), value => toMeV(value));
        int count = flux.Shape[energyAxis];

        // Arase gives the two edges of each band.
        if (flux.Shape.Length == 2 && variable.Shape.SequenceEqual([2, count]) && Records != 2)
        {
            return i => Math.Sqrt(mev[i % count] * mev[count + i % count]);
        }

        return Along(variable, mev, energyAxis, perRecord);
    }

    private Func<int, double> Degrees(ArrayVariable variable, int perRecord)
    {
        bool isRadians = variable.Units.StartsWith("rad", StringComparison.OrdinalIgnoreCase);
        double[] degrees = Array.ConvertAll(
            variable.Values(),
            value => isRadians ? double.RadiansToDegrees(value) : value);
        return Along(variable, degrees, angleAxis, perRecord);
    }

    /// <summary>
    /// A coordinate of each value of the flux. It may change with the record, or with the other axes.
    /// </summary>
    private Func<int, double> Along(ArrayVariable coordinate, double[] values, int axis, int perRecord)
    {
        int count = flux.Shape[axis];
        if (values.Length == count)
        {
            return i => values[IndexAlong(axis, i)];
        }

        if (coordinate.Shape.SequenceEqual([Records, count]))
        {
            return i => values[i / perRecord * count + IndexAlong(axis, i)];
        }

        if (coordinate.Shape.SequenceEqual(flux.Shape.AsSpan(1..)) || coordinate.Shape.SequenceEqual(flux.Shape))
        {
            return i => values[i % values.Length];
        }

        throw Refusal(
            $"expected {coordinate.Name} to have {count} values, found {string.Join(" x ", coordinate.Shape)}");
    }

    private int IndexAlong(int axis, int place)
    {
        for (int faster = flux.Shape.Length - 1; faster > axis; faster--)
        {
            place /= Math.Max(flux.Shape[faster], 1);
        }

        return axis < 0 ? 0 : place % flux.Shape[axis];
    }

    private InputException Refusal(string cause) =>
        place.Error(
            $"the variable {flux.Name}: {cause}. State its meaning, or choose another, as in "
                + $"--column \"{flux.Name}=J_gt2MeV\"");
}

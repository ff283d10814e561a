using Verb.Boundary;
using Verb.Cases.Belt.Calibrated;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Formats.Matrices;
using Verb.Formats.Series;
using Verb.Waves.Lifetimes;

namespace Verb.Cases.Belt;

/// <summary>The lifetimes on the two sides of the plasmapause, as rates 1/τ.</summary>
internal sealed class Lifetimes
{
    /// <summary>Stands for no loss, in keys and in out1d.dat.</summary>
    private const double Forever = 1e99;

    /// <summary>The shell at which out1d.dat takes a lifetime that depends on L.</summary>
    private const double TypicalL = 5;

    /// <summary>The energy at which it takes one that depends on energy.</summary>
    private const double TypicalEnergyMeV = 1;

    private readonly BeltInput input;
    private readonly Func<double, double>? outsideRate;
    private FixedData? ones;

    public Lifetimes(BeltInput input)
    {
        this.input = input;
        var sides = new PlasmapauseSides(input);
        outsideRate = Add(LossKeys.TauOutside, LossKeys.RateOutside, sides.Outside);
        Add(LossKeys.TauInside, LossKeys.RateInside, sides.Inside);
    }

    /// <summary>Those that are the same at every energy and angle, and so suit both grids.</summary>
    public List<MatrixTerm> Uniform { get; } = [];

    /// <summary>Those that follow the energy, on the local grid.</summary>
    public List<MatrixTerm> ByEnergy { get; } = [];

    /// <summary>The lifetime outside the plasmapause, in days.</summary>
    public double OutsideDays(double day) => Math.Min(1 / (outsideRate?.Invoke(day) ?? 0), Forever);

    private static LifetimeModel? ModelNamed(string word)
    {
        if (!word.All(char.IsAsciiLetter) || !Enum.TryParse(word, ignoreCase: true, out LifetimeName name))
        {
            return null;
        }

        return name switch
        {
            LifetimeName.Gu => GuChorusLifetime.Model,
            LifetimeName.Orlova => OrlovaHissLifetime.Model,
            _ => throw new ArgumentOutOfRangeException(nameof(word), word, "This lifetime has no model."),
        };
    }

    /// <summary>Adds the term of one side, if it has one, and returns its typical rate.</summary>
    private Func<double, double>? Add(Key<IniEntry> key, ResponseKeys responseKeys, Func<MatrixTerm, MatrixTerm> onSide)
    {
        var response = new Response(input.Settings, responseKeys, input);
        LifetimeModel? model = ModelNamed(input.Settings.Get(key).Value);
        Func<double, double>? ofDay = model is null ? RateOf(key) : FollowingKp(model, key);
        if (ofDay is null)
        {
            input.WarnOfNoEffect(responseKeys.All, $"a lifetime in {key.Name}");
            return null;
        }

        double OfLAndEnergy(double l, double energyMeV) =>
            (model?.OfLAndEnergy(l, energyMeV) ?? 1) * response.OfEnergy(energyMeV);
        if (model is null && !response.FollowsEnergy)
        {
            ones ??= new FixedData(input.Grid.Field((_, _, _) => 1));
            Uniform.Add(onSide(response.Scale(new MatrixTerm(ones, ofDay))));
        }
        else
        {
            var rates = new FixedData(input.Grid.Sample((l, energyMeV, _) => OfLAndEnergy(l, energyMeV)));
            ByEnergy.Add(onSide(response.Scale(new MatrixTerm(rates, ofDay))));
        }

        double typical = OfLAndEnergy(TypicalL, TypicalEnergyMeV) * response.OfL(TypicalL);
        Func<double, double> ofActivity = response.OnDay;
        return day => typical * ofDay(day) * ofActivity(day);
    }

    private Func<double, double> FollowingKp(LifetimeModel model, Key key)
    {
        Func<double, double> kp = input.Drivers.KpUpTo(model.HighestKp, key.Name);
        return day => model.OfKp(kp(day));
    }

    /// <summary>The rate of a lifetime that is a number, a form such as 6/Kp, or a file; null for no loss.</summary>
    private Func<double, double>? RateOf(Key<IniEntry> key)
    {
        IniEntry entry = input.Settings.Get(key);
        string[] parts = entry.Value.ToUpperInvariant().Split('/', StringSplitOptions.TrimEntries);
        if (parts is ["NONE" or "NO"])
        {
            return null;
        }

        if (parts is [_] or [_, "KP"] && KeyOf.TryNumber(parts[0], out double days))
        {
            if (days < 1 / Forever)
            {
                throw entry.Error($"expected {key.Expected}");
            }

            if (days >= Forever)
            {
                return null;
            }

            return parts.Length == 1 ? _ => 1 / days : day => input.Drivers.Kp.At(day) / days;
        }

        if (MatrixReader.IsMatrix(entry.Value))
        {
            throw entry.Error($"expected {key.Expected}; a matrix of loss rates goes in {LossKeys.Loss.Name}");
        }

        string path =
            input.Folder.TryFind(entry.Value, entry.Place) ?? throw entry.Error($"expected {key.Expected} that exists");
        TimeSeries tau = SeriesFile.Read(
            path,
            Quantity.Positive("a lifetime in days"),
            input.Schedule.Period,
            input.Folder.Log);
        return day => 1 / tau.At(day);
    }
}

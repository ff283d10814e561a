using Verb.Boundary;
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

    /// <summary>Where out1d.dat takes a lifetime that depends on L and energy.</summary>
    private const double TypicalL = 5;
    private const double TypicalEnergyMeV = 1;

    private readonly Func<double, double>? outsideRate;
    private FixedData? ones;

    public Lifetimes(BeltInput input)
    {
        outsideRate = Add(LossKeys.TauOutside, input.From(input.Drivers.Lpp), input);
        Add(LossKeys.TauInside, input.Below(input.Drivers.Lpp), input);
    }

    /// <summary>Those that are the same at every energy and angle, and so suit both grids.</summary>
    public List<MatrixTerm> Uniform { get; } = [];

    /// <summary>Those of a model, on the local grid.</summary>
    public List<MatrixTerm> ByEnergy { get; } = [];

    /// <summary>The lifetime outside the plasmapause, in days.</summary>
    public double OutsideDays(double day) => Math.Min(1 / (outsideRate?.Invoke(day) ?? 0), Forever);

    /// <summary>Adds the term of one side, if it has one, and returns its typical rate.</summary>
    private Func<double, double>? Add(Key<IniEntry> key, AxisLimit side, BeltInput input)
    {
        if (input.Settings.Get(key).Value is var word
            && word.All(char.IsAsciiLetter)
            && Enum.TryParse(word, ignoreCase: true, out LifetimeName name))
        {
            LifetimeModel model = name == LifetimeName.Gu ? GuChorusLifetime.Model : OrlovaHissLifetime.Model;
            double typical = model.OfLAndEnergy(TypicalL, TypicalEnergyMeV);
            ByEnergy.Add(
                new MatrixTerm(
                    new FixedData(input.Grid.Sample((l, energyMeV, _) => model.OfLAndEnergy(l, energyMeV))),
                    day => model.OfKp(input.Drivers.Kp.At(day)),
                    side));
            return day => typical * model.OfKp(input.Drivers.Kp.At(day));
        }

        Func<double, double>? rate = RateOf(key, input);
        if (rate is not null)
        {
            Uniform.Add(new MatrixTerm(ones ??= new FixedData(input.Grid.Field((_, _, _) => 1)), rate, side));
        }

        return rate;
    }

    private static Func<double, double>? RateOf(Key<IniEntry> key, BeltInput input)
    {
        IniEntry entry = input.Settings.Get(key);
        string[] parts = entry.Value.ToUpperInvariant().Split('/', StringSplitOptions.TrimEntries);
        if (parts is ["NONE" or "NO"])
        {
            return null;
        }

        if (parts is [_] or [_, "KP"] && KeyOf.TryNumber(parts[0], out double days))
        {
            return days < 1 / Forever ? throw entry.Error($"expected {key.Expected}")
                : days >= Forever ? null
                : parts.Length == 1 ? _ => 1 / days
                : day => input.Drivers.Kp.At(day) / days;
        }

        if (MatrixReader.IsMatrix(entry.Value))
        {
            throw entry.Error($"expected {key.Expected}; a matrix of loss rates goes in {LossKeys.Loss.Name}");
        }

        string path =
            input.Folder.TryFind(entry.Value, entry.Place) ?? throw entry.Error($"expected {key.Expected} that exists");
        TimeSeries tau = SeriesFile.Read(path, Quantity.Positive("a lifetime in days"), input.Schedule.Period);
        return day => 1 / tau.At(day);
    }
}

using System.IO.Enumeration;
using Verb.Cases;
using Verb.Cases.Waves;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Formats.Waves;

namespace Verb.Analysis.Fitting.Keys;

/// <summary>Turns requests into free keys: fills in the defaults, and refuses what cannot be fitted.</summary>
/// <param name="start">The case with the user's settings.</param>
/// <param name="load">Loads it with further settings, which beat the user's.</param>
internal sealed class FreeKeyCheck(Case start, Func<IniEntry[], Case> load)
{
    private const double DefaultSigmaDex = 1;

    /// <summary>The difference step, as a share of the prior's width.</summary>
    private const double StepShare = 0.02;

    /// <summary>Under a narrow prior, a smaller step would drown in the noise of the adaptive sub-steps.</summary>
    private const double LeastStepDex = 0.01;

    /// <summary>Under a wide prior, a larger step would no longer give a derivative.</summary>
    private const double LargestStepDex = 0.05;

    private readonly CaseKeys keys = new(start.Settings.Path);

    public FreeKey[] Of(FreeRequest[] requests)
    {
        FreeKey[] free = Array.ConvertAll(requests, Resolve);
        for (int i = 0; i < free.Length; i++)
        {
            if (free.Take(i).Any(earlier => earlier.Name.Equals(free[i].Name, StringComparison.OrdinalIgnoreCase)))
            {
                throw requests[i].Error("it is given twice");
            }
        }

        RequireEachHeard(free, requests);
        return free;
    }

    /// <summary>The values that a key has; a wave's key has one in each wave that answers to the name.</summary>
    private static string?[] ValuesIn(Case loaded, string name)
    {
        static string? ValueOf(Settings settings, string key) =>
            settings.Resolved.FirstOrDefault(setting => setting.Key.Name == key).Entry?.Value;

        if (!name.Contains(':'))
        {
            return [ValueOf(loaded.Settings, name)];
        }

        (string wave, string inner) = WaveOverrides.Split(name);
        return
        [
            .. from part in loaded.Parts
            let pieces = Path.GetFileName(part.Settings.Path).Split('.')
            let names = pieces
                .Select((_, i) => string.Join('.', pieces[..(i + 1)]))
                .Append(ValueOf(part.Settings, WaveKeys.WaveType.Name) ?? pieces[0])
            where names.Any(known => FileSystemName.MatchesSimpleExpression(wave, known))
            select ValueOf(part.Settings, inner),
        ];
    }

    private static void RequireContinuous(Key key, FreeRequest request)
    {
        if (GridKeys.Section.Item2.Concat(RunKeys.Section.Item2).Concat(MethodKeys.Section.Item2).Contains(key))
        {
            throw request.Error("it sets the grid, the times or the method, which a fit cannot vary");
        }

        if (key is not (Key<double> or Key<double?> or Key<double[]> or Key<IniEntry>))
        {
            throw request.Error($"expected a key that takes any number in a range; this one takes {key.Expected}");
        }
    }

    private FreeKey Resolve(FreeRequest request)
    {
        Key key =
            keys.Find(request.Key) ?? throw request.Error($"no such key; the nearest is {keys.Nearest(request.Key)}");
        RequireContinuous(key, request);
        double value = StartOf(key, request);
        (double least, double most) = key.Range ?? RangeByTrial(key, value);
        double min = request.Min == 0 && least == double.Epsilon ? least : request.Min ?? least;
        double max = request.Max ?? most;
        if (min < least || max > most)
        {
            throw request.Error($"expected bounds within the key's own range: {key.Expected}");
        }

        if (min >= max)
        {
            throw request.Error("expected the lower bound to be below the upper");
        }

        if (value < min || value > max)
        {
            throw request.Error($"the case's value, {value}, is outside the bounds; {key.Name}=VALUE sets the start");
        }

        bool isLog = request.IsLog ?? (least >= 0 && value > 0);
        double prior = request.Prior ?? value;
        if (isLog && (value <= 0 || prior <= 0 || request.Min < 0))
        {
            throw request.Error(
                "it is varied in its logarithm: expected a start and a prior above 0 and no negative bound, or the "
                    + "scale linear");
        }

        min = isLog ? Math.Max(min, double.Epsilon) : min;
        double halfRange = isLog ? (Math.Log10(max) - Math.Log10(min)) / 2 : max / 2 - min / 2;
        double sigma = request.Sigma ?? Math.Min(isLog ? DefaultSigmaDex : Math.Max(Math.Abs(value), 1), halfRange);
        double usualStep = isLog ? Math.Clamp(StepShare * sigma, LeastStepDex, LargestStepDex) : StepShare * sigma;
        double step = request.Step ?? Math.Min(usualStep, halfRange);
        var free = new FreeKey(key.Name, value, min, max, isLog, prior, sigma, step);
        return sigma > 0 && step > 0 && step <= halfRange && free.Neighbours(value) is not []
            ? free
            : throw request.Error("expected a sigma and a step above 0, and a step that fits twice between the bounds");
    }

    private double StartOf(Key key, FreeRequest request)
    {
        string?[] texts = ValuesIn(start, key.Name);
        if (texts is [])
        {
            IEnumerable<string> waves = start.Parts.Select(part => Path.GetFileName(part.Settings.Path).Split('.')[0]);
            throw request.Error(
                $"no wave has that name; the case has {string.Join(", ", waves.DefaultIfEmpty("none"))}");
        }

        double Number(string? text)
        {
            if (text is null)
            {
                throw request.Error($"it has no value and no default; {key.Name}=VALUE sets the start");
            }

            if (key is Key<double> real)
            {
                return real.Parse(new IniEntry(key.Name, text, request.Place));
            }

            return KeyOf.TryNumber(text, out double number)
                ? number
                : throw request.Error($"its value is \"{text}\": expected a number to start from");
        }

        return texts.Select(Number).Distinct().ToArray() is [var only]
            ? only
            : throw request.Error($"its waves have different values; free each, or start all from {key.Name}=VALUE");
    }

    /// <summary>A key such as tau also takes words and files, so only loading shows if it may be negative.</summary>
    private (double Min, double Max) RangeByTrial(Key key, double value)
    {
        try
        {
            load([new IniEntry(key.Name, $"{(value == 0 ? -1 : -Math.Abs(value))}", Place.CommandLine)]);
            return (double.MinValue, double.MaxValue);
        }
        catch (InputException)
        {
            return (value > 0 ? double.Epsilon : 0, double.MaxValue);
        }
    }

    /// <summary>
    /// One wave may be named in several ways, and only one setting wins. So each key gets a value of its own, which
    /// must be read back.
    /// </summary>
    private void RequireEachHeard(FreeKey[] free, FreeRequest[] requests)
    {
        const double Nudge = 1e-4;
        IniEntry[] entries =
        [
            .. free.Select(
                (key, i) =>
                {
                    double value = key.Start + (key.Neighbours(key.Start)[0] - key.Start) * Nudge * (i + 1);
                    return new IniEntry(key.Name, $"{value}", Place.CommandLine);
                }),
        ];
        Case nudged = load(entries);
        for (int i = 0; i < free.Length; i++)
        {
            if (Array.Exists(ValuesIn(nudged, free[i].Name), text => text != entries[i].Value))
            {
                throw requests[i].Error("another setting or free key beats it: expected one name for each wave");
            }
        }
    }
}

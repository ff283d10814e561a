using Verb.Cases.Belt.Driving;
using Verb.Formats.Indices;
using Verb.Formats.Series;

namespace Verb.Cases.Forecasting;

/// <summary>
/// The ways in which the drivers may go on after one time of issue, from nothing that was observed later. A member is
/// what is to be expected, plus the errors that the same expectation made over one stretch of the past year. It takes
/// them for all indices at once, so that they keep their relations. No random number is drawn.
/// </summary>
internal sealed class DriverEnsemble
{
    /// <summary>The stretches come from so many hours before the issue.</summary>
    private const int PastHours = 365 * 24;

    /// <summary>With fewer hours to take stretches from, the members are too much alike.</summary>
    public const int LeastPastHours = 20 * 24;

    /// <summary>
    /// An index that has been missing for longer is not continued, so a case that needs it is refused.
    /// </summary>
    private const int MostMissingHours = 60 * 24;

    /// <summary>The same for AE, Dst and the density, for which the models have estimates of their own.</summary>
    private const int MostMissingHoursOfEstimated = 24;

    /// <summary>The share of its usual errors that Kp keeps about a forecast of one member. It is a guess.</summary>
    private const double ErrorOfGivenKp = 0.7;

    /// <summary>An exponential mean over this time stands in for the mean over the last day.</summary>
    private const double HalfDayHours = 12;

    private readonly ObservedDrivers observed;
    private readonly int issueHour;
    private readonly int hours;
    private readonly Index[] indices;
    private readonly Index? kp;

    /// <summary>
    /// √Kp of each member of a given forecast, by the hour since Kp's last value; NaN where it has none.
    /// </summary>
    private readonly double[][] givenKp = [];

    /// <summary>The drivers over <paramref name="hours"/> from the issue, which is an hour of the run.</summary>
    public DriverEnsemble(ObservedDrivers observed, int issueHour, int hours)
    {
        this.observed = observed;
        this.issueHour = issueHour;
        this.hours = hours;
        indices = [.. observed.Histories.Where(history => history.CountBy(issueHour) > 0).Select(IndexOf)];
        kp = Array.Find(indices, index => index.History.Kind == IndexKind.Kp && index.IsContinued);

        // One that was made within the first interval of Kp after the issue has seen no further value of it.
        if (kp is not null && observed.KpForecast is { } given && given.MadeAt < observed.Start.AddHours(issueHour + 3))
        {
            DateTime first = observed.Start.AddHours(kp.KnownUntil);
            givenKp =
            [
                .. given
                    .Members.Select(member => DriverHistory.HourlyMeans(member, first, EndHour - kp.KnownUntil))
                    .Select(hourly => Array.ConvertAll(hourly, Math.Sqrt)),
            ];
        }
    }

    /// <summary>The members of the given forecast of Kp.</summary>
    public int GivenMembers => givenKp.Length;

    /// <summary>The hours after the issue for which it has a value.</summary>
    public int GivenHours => givenKp is [var first, ..] ? first[^hours..].Count(double.IsFinite) : 0;

    /// <summary>Whether any driver is continued, so that members differ.</summary>
    public bool HasMembers => Array.Exists(indices, index => index.IsContinued);

    /// <summary>The hours of the past from which stretches are taken.</summary>
    public int HoursOfPast => HasMembers ? Math.Max(issueHour - FirstStretch, 0) : PastHours;

    /// <summary>Each index with the hour up to which it is known.</summary>
    public IEnumerable<(DriverHistory History, int KnownUntil)> Known =>
        indices.Select(index => (index.History, index.KnownUntil));

    private int EndHour => issueHour + hours;

    private int FirstStretch =>
        Math.Max(
            indices.Where(index => index.IsContinued).Min(index => index.History.FirstHour) + 1,
            issueHour - PastHours);

    /// <summary>
    /// The hour up to which the drivers are those of any later issue. After it an index is missing, which a later issue
    /// bridges with values that this one must not know.
    /// </summary>
    public int SettledHour(IEnumerable<IndexKind> bridged) =>
        indices
            .Where(index => index.IsContinued || bridged.Contains(index.History.Kind))
            .Select(index => index.KnownUntil)
            .Append(issueHour)
            .Min();

    /// <summary>The drivers as they are to be expected.</summary>
    public IndexSet Expected() => Continued(_ => new double[hours], MeanOfGivenKp(), fromHour: null);

    /// <summary>The members, with the observed values from an hour on, or with all of them.</summary>
    public IEnumerable<IndexSet> Members(int count, int? fromHour = null)
    {
        var errors = indices
            .Where(index => index.IsContinued)
            .ToDictionary(index => index, index => Errors(index, count));
        for (int member = 0; member < count; member++)
        {
            double[]? given = givenKp is [] ? null : givenKp[member * givenKp.Length / count];
            yield return Continued(index => errors[index][member], given, fromHour);
        }
    }

    private Index IndexOf(DriverHistory history)
    {
        int count = history.CountBy(issueHour);
        int knownUntil = (int)Math.Floor((history.Observed.Values[count - 1].End - observed.Start).TotalHours);
        bool isEstimated =
            history.Kind == IndexKind.AE || history.Kind == IndexKind.Dst || history.Kind == IndexKind.Density;
        bool isContinued =
            issueHour - knownUntil <= (isEstimated ? MostMissingHoursOfEstimated : MostMissingHours)
            && knownUntil > history.FirstHour;
        return new Index(
            history,
            count,
            knownUntil,
            isContinued ? history.Expected(knownUntil, EndHour - knownUntil) : null);
    }

    private double[]? MeanOfGivenKp()
    {
        double MeanAt(int hour) =>
            givenKp.Select(member => member[hour]).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
        return givenKp is [] ? null : [.. Enumerable.Range(0, givenKp[0].Length).Select(MeanAt)];
    }

    /// <summary>
    /// For each member and lead, the error over its stretch. Their mean is taken out, since they are few.
    /// </summary>
    private double[][] Errors(Index index, int count)
    {
        int last = issueHour - hours;
        int first = Math.Min(FirstStretch, last);
        double[][] errors = new double[count][];
        for (int member = 0; member < count; member++)
        {
            int from = last - (int)((long)(last - first) * member / count);
            double[] expected = index.History.Expected(Math.Min(from, index.KnownUntil), hours);
            errors[member] =
            [
                .. expected.Select((value, lead) => index.History.At(from + lead, index.KnownUntil) - value),
            ];
        }

        for (int lead = 0; lead < hours; lead++)
        {
            double mean = errors.Select(member => member[lead]).Where(double.IsFinite).DefaultIfEmpty().Average();
            Array.ForEach(errors, member => member[lead] = double.IsFinite(member[lead]) ? member[lead] - mean : 0);
        }

        return errors;
    }

    private IndexSet Continued(Func<Index, double[]> errorsOf, double[]? given, int? fromHour)
    {
        List<(IndexKind, DatedSeries)> all = [];
        foreach (Index index in indices)
        {
            DriverHistory history = index.History;
            var series = new DatedSeries(history.Kind.Name, history.Observed.Path);
            int first = fromHour is { } from ? Math.Min(history.CountBy(from), index.Count - 1) : 0;
            series.Values.AddRange(history.Observed.Values[first..index.Count]);
            if (index.Expected is { } expected)
            {
                double[] errors = errorsOf(index);
                double[] shift = kp is null ? new double[expected.Length] : ShiftWithKp(index, errorsOf(kp), given);
                for (int hour = index.KnownUntil; hour < EndHour; hour++)
                {
                    int lead = hour - index.KnownUntil;
                    double value = history.Statistics.FromScale(
                        expected[lead] + AfterIssue(errors, hour) + shift[lead]);
                    DateTime end = observed.Start.AddHours(hour + 1);
                    series.Values.Add(new DatedValue(series.Values[^1].End, end, value, IsForecast: false, Line: 0));
                }
            }

            all.Add((history.Kind, series));
        }

        return observed.SetOf(all);
    }

    /// <summary>
    /// What an index gains in each hour since its last value because Kp is known better than the member would have it:
    /// it has been observed for longer, or a forecast of it is given.
    /// </summary>
    private double[] ShiftWithKp(Index index, double[] errorsOfKp, double[]? given)
    {
        int from = Math.Min(index.KnownUntil, kp!.KnownUntil);
        double[] unaided = from == kp.KnownUntil ? kp.Expected! : kp.History.Expected(from, EndHour - from);
        double[] shift = new double[EndHour - index.KnownUntil];
        double ofDay = 0;
        for (int hour = index.KnownUntil; hour < EndHour; hour++)
        {
            double error = AfterIssue(errorsOfKp, hour);
            double better =
                hour < kp.KnownUntil ? kp.History.At(hour, kp.KnownUntil) : kp.Expected![hour - kp.KnownUntil] + error;
            if (hour >= kp.KnownUntil && given?[hour - kp.KnownUntil] is { } forecast && double.IsFinite(forecast))
            {
                better = forecast + (givenKp.Length == 1 ? ErrorOfGivenKp * error : 0);
            }

            double gain = better - (unaided[hour - from] + error);
            gain = double.IsFinite(gain) ? gain : 0;
            ofDay += (gain - ofDay) / HalfDayHours;
            DriverStatistics statistics = index.History.Statistics;
            shift[hour - index.KnownUntil] = statistics.WithKp * gain + statistics.WithKpOfDay * ofDay;
        }

        return shift;
    }

    private double AfterIssue(double[] errors, int hour) => hour < issueHour ? 0 : errors[hour - issueHour];

    /// <summary>One index as it was known at the issue.</summary>
    /// <param name="History">Its values.</param>
    /// <param name="Count">How many of them had ended.</param>
    /// <param name="KnownUntil">The hour in which the last of those ended.</param>
    /// <param name="Expected">What is to be expected from then on; null if it is not continued.</param>
    private sealed record Index(DriverHistory History, int Count, int KnownUntil, double[]? Expected)
    {
        public bool IsContinued => Expected is not null;
    }
}

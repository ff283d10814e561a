using System.Text;
using Verb.Formats;
using Verb.Formats.Tables;

namespace Verb.Analysis.Forecasts;

/// <summary>forecast.csv and forecast-scores.csv.</summary>
[Experimental("VerbInternal")]
public static class ForecastTables
{
    public const string DaysName = "forecast.csv";
    public const string ScoresName = "forecast-scores.csv";

    public static string Of(IReadOnlyList<ForecastDay> days)
    {
        string names = string.Concat(GoesChannel.Both.Select(goes => $"{goes.Name},{goes.Name}_p10,{goes.Name}_p90,"));
        var text = new StringBuilder($"issued,date,lead_days,{names}probability_above_{ForecastDay.AlertFlux}\n");
        foreach (ForecastDay day in days)
        {
            string date = day.Date.TimeOfDay == TimeSpan.Zero ? $"{day.Date:yyyy-MM-dd}" : Dates.Format(day.Date);
            IEnumerable<string> fluxes = GoesChannel
                .Both.Select(goes => goes.Of(day))
                .Select(flux => $"{flux.Flux:G6},{flux.P10:G6},{flux.P90:G6}");
            text.Append($"{Dates.Format(day.Issued)},{date},{day.LeadDays},");
            text.Append($"{string.Join(',', fluxes)},{day.AlertProbability:F3}\n");
        }

        return text.ToString();
    }

    public static string Of(IReadOnlyList<ForecastScore> scores) =>
        "flux,lead_days,points,skill,persistence_skill,bias_dex,share_from_p10_to_p90\n"
        + string.Concat(
            scores.Select(score =>
                $"{score.Flux},{score.LeadDays},{score.Forecast.Count},{Cell(score.Forecast.Skill)},"
                + $"{Cell(score.Persistence.Skill)},{Cell(score.Forecast.BiasDex)},{Cell(score.ShareInRange)}\n"));

    /// <summary>A reader meets the old table or the new one, and never a part.</summary>
    public static void Write(string folder, string name, string text) =>
        WholeFile.Replace(Path.Combine(folder, name), file => file.Write(Encoding.UTF8.GetBytes(text)));

    private static string Cell(double figure) => double.IsFinite(figure) ? $"{figure:F3}" : "";
}

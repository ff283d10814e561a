using Verb.Formats;
using Verb.Formats.Indices;

namespace Verb.Tests.Formats.Indices;

/// <summary>The layouts of solar-wind files, and the files that could be misread, with made-up values.</summary>
public sealed class SolarWindLayoutTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("EPOCH_TIME_yyyy-mm-ddThh:mm:ss.sssZ,FLOW_SPEED__GSE_km/s\n2013-03-17T00:00:00.000Z,500\n2013-03-17T00:01:00.000Z,600")]
    [InlineData("EPOCH_TIME FLOW_SPEED,_GSE\ndd-mm-yyyy hh:mm:ss.ms km/s\n17-03-2013 00:00:00.000 500\n17-03-2013 00:01:00.000 600")]
    [InlineData("DATE TIME DOY V |\n2013-03-17 00:00:00.000 076 500\n2013-03-17 00:01:00.000 076 600")]
    [InlineData("date time speed\n2013-03-17 00:00 500\n2013-03-17 00:01 600")]
    [InlineData("date,V\n41350,500\n41350.000694,600")]
    [InlineData("MJD,V\n56368,500\n56368.000694,600")]
    [InlineData("time,V,note\n2013-03-17T00:00,500,\"a\nb\"\n2013-03-17T00:01,600,c")]
    [InlineData("time,V\n2013-03-17T00:02,\n2013-03-17T00:01,600\n2013-03-17T00:00,500")]
    [InlineData("""
        #{"HAPI": "3.0", "parameters": [{"name": "Time"},
        #  {"name": "B", "size": [2]}, {"name": "V", "units": "km/s", "fill": "1234"}]}
        2013-03-17T00:00:00Z,1,2,500
        2013-03-17T00:01:00Z,1,2,600
        2013-03-17T00:02:00Z,1,2,1234.0
        """)]
    [InlineData("""
        [{"time_tag":"2013-03-17T00:01:00","active":false,"proton_speed":650},{"time_tag":"2013-03-17T00:01:00","active":true,"proton_speed":600},
         {"time_tag":"2013-03-17T00:00:00","active":true,"proton_speed":500},{"time_tag":"2013-03-17T00:00:00","active":false,"proton_speed":550}]
        """)]
    [InlineData("""
        :Data_list: ace_swepam_1m.txt
        # YR MO DA  HHMM    Day     Day     S    Density     Speed     Temperature
        2013 03 17  0000   56368       0    0    -9999.9      500.0     2.09e+04
        2013 03 17  0001   56368      60    0    -9999.9      600.0     2.09e+04
        2013 03 17  0002   56368     120    3        6.8      700.0     2.09e+04
        """)]
    public void EveryLayoutGivesTheSameSpeed(string text)
    {
        string path = scratch.Write("wind.txt", text);
        var start = new DateTime(2013, 3, 17);
        Assert.Equal([(start, 1.0, 500.0), (start.AddMinutes(1), 1.0, 600.0)], Minutes(path, IndexKind.Speed));
        Mutations.AssertResultOrCleanError(path, "indices", path);
    }

    [Fact]
    public void AcesMagnetometerGivesBz() =>
        Assert.EndsWith(
            "2013-03-17T06:00:00Z,-7.5\n",
            Printed(":Data_list: ace_mag_1m.txt\n# YR MO DA HHMM Day Day S Bx By Bz Bt Lat. Long.\n2013 03 17 0600 56368 21600 0 1 2 -7.5 8 -70 63").Out);

    [Theory]
    [InlineData(46, 1)]
    [InlineData(49, 5)]
    public void HighResolutionOmniHasItsOwnWords(int words, double minutes)
    {
        string text = Words(words, (1, "2013"), (2, "76"), (3, "6"), (4, "5"), (19, "-7.5"), (22, "500"), (26, "999.99"), (28, "3"), (38, "310"), (42, "-18"));
        Assert.Equal("time,Dst_nT,AE_nT,Pdyn_nPa,Bz_gsm_nT,V_kms,N_cm3\n2013-03-17T06:05:00Z,-18,310,3,-7.5,500,\n", Printed(text).Out);
        Assert.Equal(minutes, Minutes(scratch["indices.txt"], IndexKind.Speed)[0].Minutes);
    }

    [Fact]
    public void DailyOmniHoldsThroughTheDay()
    {
        string Day(int day) => Words(55, (1, "2013"), (2, $"{day}"), (3, "0"), (25, "500"));
        Assert.All(Minutes(scratch.Write("daily.dat", $"{Day(76)}\n{Day(77)}"), IndexKind.Speed), value => Assert.Equal(1440, value.Minutes));
    }

    [Theory]
    [InlineData("time,V\n2016-12-31T23:59:59,500\n2016-12-31T23:59:60,550\n2017-01-01T00:00:00,600", "23:59:59Z,500\n2017-01-01T00:00:00Z,600\n")]
    [InlineData("""[{"time_tag":"2013-03-17T00:00:00","kp_index":4,"estimated_kp":3.67,"kp":"4M"}]""", "Z,3.667\n")]
    [InlineData("time,kp_1,kp_10,Kp\n2013-03-17T00:00,1,5,2", "Z,2\n")]
    [InlineData("BEGIN OBSERVED\n2013 03 17 2450 26 23\nEND OBSERVED\nBEGIN MONTHLY_PREDICTED\n2013 05 01 2452 17                              70\nEND MONTHLY_PREDICTED", "Z,2.333\n", true)]
    public void TheRightRowsAndColumnsCount(string text, string ending, bool padDay = false) =>
        Assert.EndsWith(ending, Printed(padDay ? text.Replace(" 23\n", $" 23{new string(' ', 21)} 23\n") : text).Out);

    [Theory]
    [InlineData("time,Kp\n2013-03-17T00:00,0\n2013-03-17T03:00,3\n2013-03-17T06:00,7", "as it would be in tenths")]
    [InlineData("time,Kp,observed\n2013-03-17T00:00,2,observed\n2013-03-17T03:00,2,estimated", "1 of the rows, from 2013-03-17T03:00:00Z, are marked as estimated")]
    [InlineData("date,Kp\n41350,2", "a spreadsheet's number for 2013-03-17")]
    [InlineData("time,Kp,Bz_GSE\n2013-03-17,2,1", "left out: Bz_GSE")]
    public void WhatCouldMeanSomethingElseIsSaid(string text, string message) => Assert.Contains(message, Printed(text).Error);

    [Theory]
    [InlineData("Hp30_0,Hp30_1", "1,2")]
    [InlineData("kp_0,kp_1,kp_2,kp_3,kp_4,kp_5,kp_6,kp_7,kp_8", "1,1,1,1,1,1,1,1,1")]
    public void AMemberOfAnEnsembleIsNotTheIndex(string names, string cells)
    {
        Outcome outcome = CaseFolder.Command("indices", scratch.Write("members.csv", $"time,{names}\n2013-03-17T00:00,{cells}"));
        Assert.Equal(2, outcome.Exit);
        Assert.Contains("is a member of an ensemble", outcome.Error);
    }

    [SkippableFact]
    public void EachSampleGivesItsValues()
    {
        string folder = Checkout.Shared("inputs/indices");
        foreach (string[] expected in File.ReadLines(Path.Combine(folder, "expected.csv")).Skip(1).Select(line => line.Split(',')))
        {
            IndexKind kind = Array.Find(IndexKind.All, one => one.Column == expected[1])!;
            double[] values = [.. Minutes(Path.Combine(folder, expected[0]), kind).Select(value => value.Value)];
            Assert.Equal(expected[2], string.Join(' ', values.Select(value => $"{value:G4}")));
        }
    }

    public void Dispose() => scratch.Dispose();

    private static string Words(int count, params (int Word, string Text)[] words) =>
        string.Join(' ', Enumerable.Range(1, count).Select(i => Array.Find(words, word => word.Word == i).Text ?? "1"));

    private static (DateTime Start, double Minutes, double Value)[] Minutes(string path, IndexKind kind)
    {
        var folder = new InputFolder(Path.GetDirectoryName(path)!, Microsoft.Extensions.Logging.Abstractions.NullLogger.Instance);
        return [.. IndexFile.Read(path, folder)[kind]!.Values.Select(value => (value.Start, (value.End - value.Start).TotalMinutes, value.Value))];
    }

    private Outcome Printed(string text)
    {
        Outcome outcome = CaseFolder.Command("indices", scratch.Write("indices.txt", text));
        Assert.True(outcome.Exit == 0, outcome.Error);
        return outcome with { Out = outcome.Out.ReplaceLineEndings("\n") };
    }
}

namespace Verb.Tests.Analysis.Sweeps;

public class SweepTests
{
    [Fact]
    public void MembersEqualTheSameRunsAloneAndRerunFromTheirFolders()
    {
        using var folder = CaseFolder.With("CoeffFileName = hiss.ini", "useBf = constant", "constBf = 3", "useLpp = constant", "constLpp = 5");
        folder.Write("hiss.ini", "propagation = field-aligned\n" + string.Join('\n', File.ReadLines(Checkout.File("parameters/waves/hiss.ini"))
            .Where(line => !line.StartsWith("waveNormal", StringComparison.Ordinal) && !line.StartsWith("resonances", StringComparison.Ordinal))));
        folder.Sweep(0, "nDays=0.5", "--vary", "constkp=2+,4", "--vary", "hiss:multiplicator=1:100:3:log", "--threads", "3");
        Assert.Equal(["2+", "2+", "2+", "4", "4", "4"], folder.Column("constKp"));
        Assert.Equal(["1", "10", "100", "1", "10", "100"], folder.Column("hiss:multiplicator"));
        foreach ((string member, string kp, string factor) in folder.Column("member").Zip(folder.Column("constKp"), folder.Column("hiss:multiplicator")))
        {
            folder.AssertEqualsRunAlone($"sweep/{member}", "nDays=0.5", $"constKp={kp}", $"hiss:multiplicator={factor}");
        }

        string[] results = [.. folder.Column("member").Select(member => File.ReadAllText(folder[$"sweep/{member}/OutPSD.dat"]))];
        Assert.Distinct(results);
        Assert.Equal(0, CaseFolder.Command("run", folder["sweep/member-0005"], "--out", folder["again"]).Exit);
        Assert.Equal(results[4], File.ReadAllText(folder["again/OutPSD.dat"]));
        Assert.DoesNotContain(folder.Column("member"), member => File.ReadAllText(folder[$"sweep/{member}/logfile.log"]).Contains("computing the coefficients"));
    }

    [Fact]
    public void AVerb4DFolderSweepsToo()
    {
        using var folder = CaseFolder.With();
        string example = Checkout.File("test-cases/verb4d-sine-mode");
        Assert.Equal(0, CaseFolder.Command("sweep", example, "--vary", "inversion_method=Lapack,ADI", "--out", folder["sweep"]).Exit);
        folder.RunExample("verb4d-sine-mode", "inversion_method=ADI");
        Assert.NotEmpty(Directory.GetFiles(folder["Output"], "PSD_*"));
        Assert.All(Directory.GetFiles(folder["Output"], "PSD_*"), file => Assert.Equal(File.ReadAllBytes(file), File.ReadAllBytes(folder[$"sweep/member-0002/{Path.GetFileName(file)}"])));
    }

    [Fact]
    public void TheSummaryHasTheFluxAndTheScoreEvenWhenAskedLater()
    {
        // Nothing acts on a uniform f, so the flux stays f (pc)², and at 2 MeV (pc)² is 2 (2 + 2 x 0.511).
        const double Flux = 6.044;
        using var folder = CaseFolder.With("startTime = 2013-03-17");
        string[] vary = ["--vary", "psdRadialDiffusion.initial_PSD_some_constant_value=1,10"];
        folder.Sweep(0, vary);
        string[] seconds = folder.Column("seconds");
        folder.Write("seen.csv", $"time,L,energy_MeV,angle_deg,flux\n2013-03-17T06:00,6,2,90,{Flux}\n2013-03-17T18:00,6,2,90,{Flux}\n");
        folder.Sweep(0, [.. vary, "--probe", "6,2,90", "--probe", "6,2,90,0.3", "--observed", folder["seen.csv"]]);
        Assert.Equal(seconds, folder.Column("seconds"));
        Assert.Equal([1, 10], folder.Numbers("flux_L6_2MeV_90deg").Select(flux => Math.Round(flux / Flux, 3)));
        Assert.Equal([1, 10], folder.Numbers("flux_L6_2MeV_90deg_day0.3").Select(flux => Math.Round(flux / Flux, 3)));
        Assert.Equal([0, 1], folder.Numbers("bias_dex").Select(bias => Math.Round(bias, 3) + 0));
    }

    [Fact]
    public void TextThatLooksLikeAFormulaStaysText()
    {
        using var folder = CaseFolder.With();
        folder.Write("table.csv", "name,L_LowerBoundaryCondition.value\n\"=SUM(1,2)\",-1e-3\n@home,+2\n-a,\n+b,3\n");
        folder.Sweep(0, "--table", folder["table.csv"]);
        Assert.Equal(["'=SUM(1,2)", "'@home", "'-a", "'+b"], folder.Column("name"));
        Assert.Equal(["-1e-3", "+2", "", "3"], folder.Column("L_LowerBoundaryCondition.value"));
    }

    [Fact]
    public void AFailedMemberStopsNoOtherAndIsTriedAgain()
    {
        using var folder = CaseFolder.With();
        folder.Sweep(0, "--vary", "constKp=1,2,3");
        foreach (string member in folder.Column("member"))
        {
            File.Delete(folder[$"sweep/{member}/OutPSD.dat"]);
        }

        Directory.CreateDirectory(folder["sweep/member-0001/OutPSD.dat"]);
        Assert.Contains("member-0001 (constKp=1) failed", folder.Sweep(1, "--vary", "constKp=1,2,3", "--jobs", "1").Error);
        Assert.Equal(["failed", "done", "done"], folder.Column("status"));
        Assert.Contains("OutPSD.dat", folder.Column("message")[0]);
        Assert.Equal(1, CaseFolder.Command("sweep", "--status", folder["sweep"]).Exit);

        Directory.Delete(folder["sweep/member-0001/OutPSD.dat"]);
        Assert.Contains("1 are to do", folder.Sweep(0, "--vary", "constKp=1,2,3").Error);
        folder.AssertEqualsRunAlone("sweep/member-0001", "constKp=1");
    }

    [Fact]
    public void AGrownSweepKeepsItsMembersAndAChangedOneIsRefused()
    {
        using var folder = CaseFolder.With("useKp = file", "fileKp = Kp.txt");
        folder.Write("Kp.txt", "0 2\n1 3\n");
        folder.Sweep(0, "--vary", "tau=1,3");
        DateTime written = File.GetLastWriteTimeUtc(folder["sweep/member-0002/OutPSD.dat"]);
        File.AppendAllText(folder["Parameters.ini"], "\n# A remark changes nothing.\n");
        folder.Sweep(0, "--vary", "tau=1:3:3");
        Assert.Equal(["member-0001", "member-0003", "member-0002"], folder.Column("member"));
        Assert.Equal(written, File.GetLastWriteTimeUtc(folder["sweep/member-0002/OutPSD.dat"]));

        string summary = File.ReadAllText(folder["sweep/summary.csv"]);
        Assert.Contains("member-0002 (tau=3) is not in this one", folder.Sweep(2, "--vary", "tau=1,2").Error);
        Assert.Contains("timeStep was \"6\" and is now \"3\"", folder.Sweep(2, "timeStep=3", "--vary", "tau=1:3:3").Error);
        folder.Write("Kp.txt", "0 2\n1 4\n");
        Assert.Contains("the file Kp.txt has changed", folder.Sweep(2, "--vary", "tau=1:3:3").Error);
        Assert.Equal(summary, File.ReadAllText(folder["sweep/summary.csv"]));

        folder.Sweep(0, "--vary", "tau=1:3:3", "--replace");
        folder.AssertEqualsRunAlone("sweep/member-0002", "tau=2");
        Assert.Equal(written, File.GetLastWriteTimeUtc(folder["sweep/replaced-1/member-0002/OutPSD.dat"]));
    }

    [SkippableTheory]
    [InlineData("TERM", 143)]
    [InlineData("KILL", 137)]
    public void AStoppedSweepGoesOn(string signal, int exit)
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no signals");
        using CaseFolder folder = Swept.SlowCase();
        string[] arguments = ["checkpointSeconds=0.02", "--vary", "constKp=2,3", "--jobs", "1", "--threads", "1"];
        using var first = new VerbProcess(["sweep", folder.Root, "--out", folder["sweep"], .. arguments]);
        first.AwaitLength(folder["sweep/member-0001/checkpoint.verb"], 1);
        first.Send("STOP");
        Assert.Contains("1 running", CaseFolder.Command("sweep", "--status", folder["sweep"]).Out);
        Assert.Contains("another run is writing", folder.Sweep(1, arguments).Error);
        first.Send(signal);
        if (signal != "KILL")
        {
            first.Send("CONT");
        }

        Assert.Equal(exit, first.Wait().Exit);
        Assert.Equal(1, CaseFolder.Command("sweep", "--status", folder["sweep"]).Exit);
        Assert.Equal(["stopped", "waiting"], folder.Column("status"));
        folder.Sweep(0, arguments);
        Assert.Contains("Resuming after step", File.ReadAllText(folder["sweep/member-0001/logfile.log"]));
        folder.AssertEqualsRunAlone("sweep/member-0001", "checkpointSeconds=0.02", "constKp=2");
    }

    [Theory]
    [InlineData("looks like Kp x 10 (the member with constKp=40)", "--vary", "constKp=1,2,40")]
    [InlineData("1 of 2 members are refused", "useKp=file", "--vary", "fileKp=Kp.txt,none.txt")]
    [InlineData("the nearest is constKp", "--vary", "constKb=1,2")]
    [InlineData("the nearest is hiss:multiplicator", "--vary", "hiss.multiplicator=1,2")]
    [InlineData("there is no step", "--vary", "constKp=1:0.5:3")]
    [InlineData("a range without a count", "--vary", "constKp=1:3")]
    [InlineData("need a range", "--vary", "constKp=1,3", "--samples", "4")]
    [InlineData("constKp is given twice", "constkp=1", "--vary", "constKp=1,3")]
    [InlineData("the limit is 100000", "--vary", "constKp=1:3:1000", "--vary", "tau=1:3:1000")]
    [InlineData("nothing varies")]
    [InlineData("expected --vary before it", "--vary", "constKp=1,3", "tau=1,2")]
    [InlineData("off the grid", "--vary", "constKp=1,3", "--probe", "9,1,90")]
    [InlineData("expected --memory to be at least that", "--vary", "constKp=1,3", "--memory", "1K")]
    [InlineData("--time has no effect without --slurm", "--vary", "constKp=1,3", "--time", "5")]
    [InlineData("expected minutes", "--vary", "constKp=1,3", "--slurm", "--time", "2h")]
    public void BadInputStartsNoMember(string message, params string[] arguments)
    {
        using var folder = CaseFolder.With();
        folder.Write("Kp.txt", "0 2\n1 3\n");
        Assert.Contains(message, folder.Sweep(2, arguments).Error);
        Assert.False(Directory.Exists(folder["sweep"]));
    }

    [Fact]
    public void AFolderOfFormat1Opens()
    {
        using var folder = CaseFolder.With();
        folder.Write("sweep/sweep.json", """
            {"case": "/gone/Parameters.ini", "settings": ["nDays=4"], "keys": ["constKp"],
             "members": [{"values": ["3"], "name": "a", "line": 2, "number": 7, "fingerprint": "d6", "lastOutputDay": 4, "memoryBytes": 1, "diskBytes": 1}],
             "format": 1, "version": "0.1.0", "table": "/gone/t.csv", "tableKeys": 1, "probes": [{"l": 4.5, "energyMeV": 1, "angleDegrees": 90, "day": null}],
             "observed": null, "measures": "4.5,1,90", "inputs": {"nDays": "4"}}
            """);
        folder.Write("sweep/member-0007/member.json", """
            {"fingerprint": "d6", "status": "Done", "message": "", "seconds": 1.5, "measures": "4.5,1,90", "measured": ["1267.455"], "files": {"OutPSD.dat": 3}}
            """);
        folder.Write("sweep/member-0007/OutPSD.dat", "abc");
        Assert.Equal(0, CaseFolder.Command("sweep", "--status", folder["sweep"]).Exit);
        Assert.Equal(["member,name,constKp,status,seconds,flux_L4.5_1MeV_90deg,message", "member-0007,a,3,done,1.500,1267.455,"], File.ReadAllLines(folder["sweep/summary.csv"]));

        folder.Write("sweep/sweep.json", File.ReadAllText(folder["sweep/sweep.json"])[..100]);
        Assert.Contains("sweep.json:2: this file is damaged", folder.Sweep(2, "--vary", "constKp=3").Error);
    }

    [Fact]
    public void AnotherProgramsSummaryIsNotOverwritten()
    {
        using var folder = CaseFolder.With();
        folder.Write("sweep/summary.csv", "mine");
        folder.Sweep(2, "--vary", "constKp=1,3");
        Assert.Equal("mine", File.ReadAllText(folder["sweep/summary.csv"]));
    }
}

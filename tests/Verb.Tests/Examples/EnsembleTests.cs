using System.Diagnostics;

namespace Verb.Tests.Examples;

public sealed class EnsembleTests
{
    [Fact]
    public void ThePageShowsTheProgramWhichHasAtMostFortyLines()
    {
        string program = File.ReadAllText(Checkout.File("examples/Ensemble/Program.cs"));
        Assert.Contains($"```csharp\n{program}```", File.ReadAllText(Checkout.File("docs/library.md")));
        Assert.InRange(program.Count(letter => letter == '\n'), 1, 40);
    }

    /// <summary>Without diffusion f = exp(−day / lifetime), and the observations are those of 8 days.</summary>
    [Fact]
    public void TheMemberWithTheTrueLifetimeScoresBest()
    {
        using var folder = new CaseFolder();
        double[] days = [0.5, 1, 1.5];
        const double PcSquaredAtOneMeV = 1 + 2 * 0.51099895;
        IEnumerable<string> rows = days.Select(day => $"{day},5,45,{PcSquaredAtOneMeV * Math.Exp(-day / 8)}\n");
        string[] arguments =
        [
            Path.Combine(AppContext.BaseDirectory, "Ensemble.dll"),
            Checkout.File("test-cases/storm-2013-03"),
            folder.Write("observed.csv", "day,L,angle,j_1MeV\n" + string.Concat(rows)),
            "nDays=2", "localDiffusionsGrid_L.size=5", "localDiffusionsGrid_L.min=3",
            "localDiffusionsGrid_epc.size=7", "localDiffusionsGrid_alpha.size=5",
            "useRadialDiffusion=No", "useEnergyDiffusion=No", "useAlphaDiffusion=No",
            "sourcesAndLosses.useLossCone=No", "psdRadialDiffusion.initial_PSD_Type=IPSDT_CONSTANT",
            "psdRadialDiffusion.initial_PSD_some_constant_value=1",
        ];
        using Process example = Process.Start(
            new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
        string[] lines = example.StandardOutput.ReadToEnd().Trim().Split('\n')[1..];
        example.WaitForExit();
        Assert.Equal(0, example.ExitCode);
        double[][] members = Array.ConvertAll(lines, line => Array.ConvertAll(line.Split(' '), double.Parse));
        Assert.Equal([2, 8, 32], members.Select(member => member[0]));
        Assert.All(members, member => Assert.Equal((1 / 8.0 - 1 / member[0]) / Math.Log(10), member[1], 1e-3));
        Assert.Equal(1, members[1][2], 1e-3);
    }
}

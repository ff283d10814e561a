using Verb.Tests.Cases.Verb4D;

namespace Verb.Tests.Cases.Resuming;

/// <summary>Small cases in which everything that can change with time does.</summary>
internal static class BusyCases
{
    public static CaseFolder Belt(params string[] lines)
    {
        var folder = CaseFolder.With(
        [
            .. lines, "timeStep = 3", "general_Output_parameters.iterStep = 2", "fileKp = Kp.txt", "tau = 6/Kp", "sourcesAndLosses.useLossCone = Yes",
            "psdRadialDiffusion.initial_PSD_Type = IPSDT_STEADY_STATE_L7", "psdLocalDiffusions.fileDaa = D.tab", "psdLocalDiffusions.fileDpp = D.tab",
            "psdLocalDiffusions.fileDpa = Dpa.plt", "L_UpperBoundaryCondition.type = BCT_MULTIPLE_FILES", "L_UpperBoundaryCondition.filename = outer.lst",
        ]);
        folder.Write("Kp.txt", "0 1\n0.25 1\n0.5 6\n0.75 3\n1000 3\n");
        folder.Write("D.plt", Enumerable.Range(0, CaseFolder.SmallShape.Nodes).Select(node => 0.1 + node % 7 / 50.0));
        folder.Write("Dpa.plt", Enumerable.Repeat(0.02, CaseFolder.SmallShape.Nodes));
        folder.Write("D.tab", "D.plt scale.txt");
        folder.Write("scale.txt", "0 1\n0.4 3\n0.7 0.5");
        folder.Write("outer.lst", "0 early.plt\n0.8 late.plt");
        folder.Write("early.plt", Enumerable.Repeat(100.0, 35));
        folder.Write("late.plt", Enumerable.Repeat(3.0, 35));
        return folder;
    }

    /// <summary>The sine mode, with L* and the Jacobian on the move.</summary>
    public static CaseFolder Verb4D(params string[] lines)
    {
        CaseFolder folder = SineFolder.With([.. lines, "time_step = 0.125", "time_output = 0.25", "PSD_time_to_lst = true", "run_remapping = true"]);
        folder.Write(SineFolder.Input + "Lstar.tab", "VERB4D_input/Lstar.plt swell.txt");
        folder.Write(SineFolder.Input + "G_local.tab", "VERB4D_input/one.plt swell.txt");
        folder.Write("swell.txt", "0 1\n0.25 1.05\n0.5 0.98\n0.625 1.02");
        return folder;
    }

    /// <summary>Asserts that two output folders have the same files, byte for byte, but for the log and the checkpoint.</summary>
    public static void AssertSameOutput(string expected, string actual)
    {
        static string[] Names(string folder) =>
            [.. Directory.GetFiles(folder).Select(path => Path.GetFileName(path)).Except(["logfile.log", "checkpoint.verb"]).Order()];
        Assert.Equal(Names(expected), Names(actual));
        Assert.All(Names(expected), name => Assert.True(
            File.ReadAllBytes(Path.Combine(expected, name)).AsSpan().SequenceEqual(File.ReadAllBytes(Path.Combine(actual, name))), $"{name} differs"));
    }
}

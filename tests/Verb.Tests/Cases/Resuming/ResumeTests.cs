using Verb.Formats.Checkpoints;
using Verb.Cases.Running;

namespace Verb.Tests.Cases.Resuming;

public class ResumeTests
{
    [Theory]
    [InlineData("nDays", "psdLocalDiffusions.approximationMethod = AM_Positive")]
    [InlineData("nDays", "psdLocalDiffusions.approximationMethod = AM_Block_LR")]
    [InlineData("nDays", "psdLocalDiffusions.approximationMethod = AM_Split_C")]
    [InlineData("time_total", "inversion_method = Lapack")]
    [InlineData("time_total", "inversion_method = AM_Positive")]
    public void ARunExtendedStepByStepEqualsAnUnbrokenOneToTheBit(string length, string method)
    {
        using CaseFolder folder = length == "nDays" ? BusyCases.Belt(method) : BusyCases.Verb4D(method);
        folder.Run($"{length}=1", "--out", folder["whole"]);
        Assert.Contains("has no checkpoint, so the run starts afresh", folder.Run($"{length}=0", "--out", folder["pieces"], "--resume").Error);
        for (int step = 1; step <= 9; step++)
        {
            Outcome outcome = folder.Run($"{length}={Math.Min(step, 8) / 8.0}", "--out", folder["pieces"], "--resume", "--threads", $"{1 + step % 2}");
            Assert.Contains($"Resuming after step {step - 1} ", outcome.Error);
        }

        BusyCases.AssertSameOutput(folder["whole"], folder["pieces"]);
        Assert.Equal(File.ReadAllBytes(folder["whole/checkpoint.verb"]), File.ReadAllBytes(folder["pieces/checkpoint.verb"]));
    }

    [Theory]
    [InlineData("Kp.txt", "0.5 6", "0.5 7", "Kp.txt has changed")]
    [InlineData("D.tab", " scale.txt", "", "scale.txt is no longer read")]
    [InlineData("Parameters.ini", "6/Kp", "5/Kp", "tau was \"6/Kp\" and is now \"5/Kp\"")]
    [InlineData("Parameters.ini", "nDays", "constBf = 2\nnDays", "constBf was")]
    [InlineData("Parameters.ini", "nDays = 1", "nDays = 0.5", "has reached day 1, past this end at day 0.5")]
    [InlineData("Output/OutPSD.dat", "e+", "E+", "the output OutPSD.dat has changed")]
    [InlineData("Output/out1d.dat", "ZONE", "", "the output out1d.dat has")]
    public void AChangeIsNamedAndRefusedAndNothingIsTouched(string file, string before, string after, string cause)
    {
        using CaseFolder folder = BusyCases.Belt();
        folder.Run();
        folder.Write(file, File.ReadAllText(folder[file]).Replace(before, after));
        AssertResumeRefused(folder, cause);
    }

    [Fact]
    public void CommentsSpellingsTimesOfChangeAndAMoveAreNoChange()
    {
        using CaseFolder folder = BusyCases.Belt(), moved = new();
        folder.Run();
        folder.Write("Parameters.ini", "# a note\ncheckpointSeconds = 5\n" + File.ReadAllText(folder["Parameters.ini"]).Replace("timeStep = 3", "TIMESTEP=3.0"));
        File.SetLastWriteTimeUtc(folder["Kp.txt"], new DateTime(2013, 3, 17));
        Directory.Move(folder.Root, moved["case"]);
        Directory.CreateDirectory(folder.Root);
        Outcome outcome = CaseFolder.Command("run", moved["case"], "nDays=2", "--resume");
        Assert.True(outcome.Exit == 0 && outcome.Error.Contains("Resuming after step 8 of 16"), outcome.Error);
    }

    [Fact]
    public void AFileTooLargeToHashInAShortRunIsKnownByItsTimeOfChange()
    {
        using CaseFolder folder = BusyCases.Belt("nDays = 0");
        File.AppendAllLines(folder["D.plt"], Enumerable.Repeat(new string(' ', 100_000), 640));
        folder.Run();
        Assert.False(CheckpointFile.Read(folder["Output/checkpoint.verb"]).Inputs.Single(input => input.Name == "D.plt").IsHashed);
        File.SetLastWriteTimeUtc(folder["D.plt"], new DateTime(2013, 3, 17));
        AssertResumeRefused(folder, "D.plt has another time of change");
    }

    [Fact]
    public void ADamagedCheckpointIsRefused()
    {
        using CaseFolder folder = BusyCases.Belt();
        folder.Run();
        byte[] whole = File.ReadAllBytes(folder["Output/checkpoint.verb"]), flipped = [.. whole];
        flipped[^100] ^= 1;
        foreach (byte[] damaged in (byte[][])[[], whole[..^1], flipped])
        {
            File.WriteAllBytes(folder["Output/checkpoint.verb"], damaged);
            AssertResumeRefused(folder, "checkpoint.verb: the checkpoint is damaged");
        }
    }

    [Fact]
    public void AFreshRunLeavesNoOlderCheckpoint()
    {
        using CaseFolder folder = BusyCases.Belt();
        folder.Run();
        folder.Run("checkpointSeconds=No", "constBf=2");
        Assert.False(File.Exists(folder["Output/checkpoint.verb"]));
    }

    [Fact]
    public void ASecondRunTouchesNothingAndABadRunOnlyTheLog()
    {
        using CaseFolder folder = BusyCases.Belt();
        folder.Run();
        string[] before = Contents(folder);
        using (FolderLock.Take(folder["Output"]))
        {
            Outcome second = CaseFolder.Command("run", folder.Root, "constBf=2");
            Assert.True(second.Exit == 1 && second.Error.Contains("another run is writing to this folder"), second.Error);
            Assert.Equal(2, CaseFolder.Command("run", folder.Root, "nDays=2000").Exit);
        }

        Assert.Equal(before, Contents(folder));
        Assert.Equal(2, CaseFolder.Command("run", folder.Root, "nDays=2000").Exit);
        Assert.StartsWith(folder["logfile.log"], Assert.Single(Contents(folder).Except(before)));
    }

    [SkippableTheory]
    [InlineData("PSD_00003.plt")]
    [InlineData("checkpoint.verb.part")]
    public void ARunGoesOnAfterAFullDisk(string victim)
    {
        Skip.IfNot(File.Exists("/dev/full"), "needs /dev/full");
        using CaseFolder folder = BusyCases.Verb4D("checkpointSeconds = 0");
        folder.Run("--out", folder["whole"]);
        folder.Run("time_total=0.25", "--out", folder["pieces"]);
        File.CreateSymbolicLink(folder[$"pieces/{victim}"], "/dev/full");
        Outcome full = CaseFolder.Command("run", folder.Root, "--out", folder["pieces"], "--resume");
        Assert.True(full.Exit == 1 && full.Error.Contains("No space left"), full.Error);
        File.Delete(folder[$"pieces/{victim}"]);
        Assert.Contains("Resuming after", folder.Run("--out", folder["pieces"], "--resume").Error);
        BusyCases.AssertSameOutput(folder["whole"], folder["pieces"]);
    }

    private static string[] Contents(CaseFolder folder) =>
        [.. Directory.GetFiles(folder["Output"]).Append(folder["logfile.log"]).Order().Select(path => path + Convert.ToBase64String(File.ReadAllBytes(path)))];

    private static void AssertResumeRefused(CaseFolder folder, string cause)
    {
        string[] before = Contents(folder);
        Outcome outcome = CaseFolder.Command("run", folder.Root, "--resume");
        Assert.True(outcome.Exit == 2 && outcome.Error.Contains(cause), outcome.Error);
        Assert.Equal(before, Contents(folder));
    }
}

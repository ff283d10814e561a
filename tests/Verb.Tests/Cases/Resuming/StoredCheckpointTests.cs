using System.IO.Hashing;
using Verb.Formats.Checkpoints;

namespace Verb.Tests.Cases.Resuming;

/// <summary>The fixtures are what users have on their disks: never write one anew.</summary>
public class StoredCheckpointTests
{
    public static TheoryData<int> Versions => [.. Enumerable.Range(1, CheckpointFile.Version)];

    [Theory]
    [MemberData(nameof(Versions))]
    public void ARunStoppedInEachFormatVersionGoesOn(int version)
    {
        using CaseFolder folder = Copy(version);
        Assert.Contains("Resuming after step 2 of 4", folder.Run("--resume").Error);
        double[][] zones = folder.Zones(), budget = folder.Rows("budget.dat");
        Assert.Equal((5, 5), (zones.Length, budget.Length));
        for (int step = 0; step < zones.Length; step++)
        {
            Assert.All(zones[step], f => Near.Equal(Math.Pow(1.125, -step), f, 1e-6));
            Assert.InRange(Math.Abs(budget[step][^1]), 0, 1e-12 * budget[0][1]);
        }
    }

    [Fact]
    public void ANewerVersionIsToldFromDamage()
    {
        using CaseFolder folder = Copy(1);
        byte[] bytes = File.ReadAllBytes(folder["Output/checkpoint.verb"])[..^8];
        bytes[8] = 99;
        File.WriteAllBytes(folder["Output/checkpoint.verb"], [.. bytes, .. BitConverter.GetBytes(XxHash3.HashToUInt64(bytes))]);
        Outcome outcome = CaseFolder.Command("run", folder.Root, "--resume");
        Assert.True(outcome.Exit == 2 && outcome.Error.Contains("format version 99"), outcome.Error);
    }

    private static CaseFolder Copy(int version)
    {
        (CaseFolder folder, string fixture) = (new(), Checkout.File($"tests/Verb.Tests/Cases/Resuming/Fixtures/version-{version}"));
        Directory.CreateDirectory(folder["Output"]);
        foreach (string file in Directory.GetFiles(fixture, "*", SearchOption.AllDirectories))
        {
            File.Copy(file, folder[Path.GetRelativePath(fixture, file).Replace("stopped", "Output")]);
        }

        return folder;
    }
}

using Verb.Analysis.Sweeps;

namespace Verb.Tests.Analysis.Sweeps;

/// <summary>The fixture is what users have on their disks: never write it anew.</summary>
public class StoredSweepTests
{
    /// <summary>Release 0.1.0 finished the first member, was stopped within the second, and left the third.</summary>
    [Fact]
    public void ASweepOfFormatOneGoesOn()
    {
        using var folder = new CaseFolder();
        string fixture = Checkout.File("tests/Verb.Tests/Analysis/Sweeps/Fixtures/version-1");
        foreach (string file in Directory.GetFiles(fixture, "*", SearchOption.AllDirectories))
        {
            string copy = folder[Path.GetRelativePath(fixture, file)];
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        Assert.Equal([true, false, false], Sweep.MembersIn(folder["sweep"]).Select(member => member.IsDone));
        var sweep = new Sweep(folder.Root, folder["sweep"]) { Vary = ["tau=1,2,4"], Probes = ["6,1,80"] };
        IReadOnlyList<SweepMember> members = sweep.Run();

        Assert.False(File.Exists(Path.Combine(members[0].Folder, "logfile.log")));
        Assert.Contains("Resuming after step", File.ReadAllText(Path.Combine(members[1].Folder, "logfile.log")));
        Assert.Equal(["1", "2", "4"], members.Select(member => member.Settings.Single().Value));
        Assert.All(members, member =>
        {
            double expected = (1 + 2 * 0.51099895) * Math.Exp(-1 / double.Parse(member.Settings[0].Value));
            Near.Equal(expected, member.Measured["flux_L6_1MeV_80deg"], 1e-4);
        });
    }
}

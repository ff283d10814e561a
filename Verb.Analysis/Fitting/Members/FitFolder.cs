using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Verb.Cases.Running;
using Verb.Formats;

namespace Verb.Analysis.Fitting.Members;

/// <summary>
/// The folder of a fit: its plan, and in members/ the flux of each member as plain doubles. Each file is replaced
/// whole, so a kill leaves no part of one.
/// </summary>
[Experimental("VerbInternal")]
public sealed class FitFolder(string path)
{
    public const string CaseName = "case";

    private const string PlanName = "fit.json";

    private int lastOrder;

    public string Root { get; } = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    private string PlanPath => Path.Combine(Root, PlanName);

    private string MembersPath => Path.Combine(Root, "members");

    /// <summary>Refuses the folder of another fit, and one with other files, which a fit might overwrite.</summary>
    public void RequireFreeOrSame(FitPlan plan)
    {
        if (File.Exists(PlanPath))
        {
            if (ReadPlan().Difference(plan.Identity) is { } changed)
            {
                throw new Place(Root).Error($"this folder holds a fit with another {changed}: choose another folder");
            }

            return;
        }

        bool IsOwn(string name) => name == FolderLock.FileName || name.StartsWith(PlanName, StringComparison.Ordinal);
        if (File.Exists(Root)
            || (Directory.Exists(Root) && !new DirectoryInfo(Root).GetFileSystemInfos().All(file => IsOwn(file.Name))))
        {
            throw new Place(Root).Error("expected a new or empty folder, or that of this fit");
        }
    }

    public FitPlan ReadPlan()
    {
        FitPlan? plan;
        try
        {
            plan = JsonSerializer.Deserialize(File.ReadAllBytes(PlanPath), FitJson.Default.FitPlan);
        }
        catch (JsonException)
        {
            plan = null;
        }

        return plan is { Format: FitPlan.CurrentFormat }
            ? plan
            : throw new Place(PlanPath).Error(
                "this file is damaged, or from a later release: restore it, or choose another folder");
    }

    public void Write(FitPlan plan)
    {
        new WholeFile(PlanPath) { IsDurable = true }.Write(file =>
            JsonSerializer.Serialize(file, plan, FitJson.Default.FitPlan));
        Directory.CreateDirectory(MembersPath);
    }

    /// <summary>Null when the member has no flux here, or not as many values as it should.</summary>
    public double[]? FluxesOf(FitMember member, int count) =>
        new FileInfo(FluxPath(member)) is { Exists: true } file && file.Length == (long)sizeof(double) * count
            ? MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(file.FullName).AsSpan()).ToArray()
            : null;

    public void Write(FitMember member, double[] fluxes) =>
        new WholeFile(FluxPath(member)) { IsDurable = true }.Write(file =>
            file.Write(MemoryMarshal.AsBytes(fluxes.AsSpan())));

    public string? FailureOf(FitMember member) =>
        File.Exists(FailurePath(member)) ? File.ReadAllText(FailurePath(member)) : null;

    public void WriteFailure(FitMember member, string message) =>
        WholeFile.Replace(FailurePath(member), file => file.Write(Encoding.UTF8.GetBytes(message)));

    public bool HasEnded(FitMember member) => File.Exists(FluxPath(member)) || File.Exists(FailurePath(member));

    /// <summary>Removes a member's failure, or its damaged flux.</summary>
    public void Forget(FitMember member)
    {
        File.Delete(FailurePath(member));
        File.Delete(FluxPath(member));
    }

    /// <summary>Keeps a member for a task of Slurm, which knows it by the number that is returned.</summary>
    public int WriteOrder(FitMember member)
    {
        do
        {
            lastOrder++;
        } while (File.Exists(OrderPath(lastOrder)));

        WholeFile.Replace(
            OrderPath(lastOrder),
            file => JsonSerializer.Serialize(file, member, FitJson.Default.FitMember));
        return lastOrder;
    }

    public FitMember ReadOrder(int number) =>
        JsonSerializer.Deserialize(File.ReadAllBytes(OrderPath(number)), FitJson.Default.FitMember)!;

    private string FluxPath(FitMember member) => Path.Combine(MembersPath, $"{member.Name()}.flux");

    private string FailurePath(FitMember member) => Path.Combine(MembersPath, $"{member.Name()}.failed");

    private string OrderPath(int number) => Path.Combine(MembersPath, $"order-{number:0000}.json");
}

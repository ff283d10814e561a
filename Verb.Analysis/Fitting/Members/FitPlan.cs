using System.Text.Json.Serialization;

namespace Verb.Analysis.Fitting.Members;

/// <summary>All that a fit is, as fit.json keeps it for Slurm's tasks and for the next time that it runs.</summary>
/// <param name="Fit">With full paths.</param>
/// <param name="Identity">That of its <see cref="FitProblem"/>.</param>
[Experimental("VerbInternal")]
public sealed record FitPlan(Fit Fit, Dictionary<string, string> Identity)
{
    public const int CurrentFormat = 1;

    public int Format { get; init; } = CurrentFormat;

    /// <summary>The first thing in which another fit differs; null when it is the same.</summary>
    public string? Difference(Dictionary<string, string> other) =>
        other.Keys.FirstOrDefault(name => Identity.GetValueOrDefault(name) != other[name]);
}

/// <summary>The files of a fit as JSON. A property's name is part of the format.</summary>
[JsonSourceGenerationOptions(
    WriteIndented = true,
    NewLine = "\n",
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    UseStringEnumConverter = true,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(FitPlan))]
[JsonSerializable(typeof(FitMember))]
internal sealed partial class FitJson : JsonSerializerContext;

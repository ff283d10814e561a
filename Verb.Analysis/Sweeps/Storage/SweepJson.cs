using System.Text.Json.Serialization;

namespace Verb.Analysis.Sweeps.Storage;

/// <summary>The files of a sweep as JSON. A property's name is part of the format.</summary>
[JsonSourceGenerationOptions(
    WriteIndented = true,
    NewLine = "\n",
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    UseStringEnumConverter = true,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(SweepPlan))]
[JsonSerializable(typeof(MemberState))]
internal sealed partial class SweepJson : JsonSerializerContext;

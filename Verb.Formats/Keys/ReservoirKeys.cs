using Verb.Formats.Ini;

namespace Verb.Formats.Keys;

/// <summary>The outer boundary of type BCT_RESERVOIR: dj/dt = S a/(1 + a) − (decay + dropout) j.</summary>
[Experimental("VerbInternal")]
public static class ReservoirKeys
{
    public static readonly ResponseKeys Source = new ResponseKeys("reservoir.source.", "that source")
        .WithFactor("The greatest source of [`BCT_RESERVOIR`](calibration.md#the-outer-boundary), in flux a day")
        .WithPowerOfEnergy()
        .WithCutoff();

    public static readonly ResponseKeys Drive = new ResponseKeys("reservoir.drive.", "the drive")
        .WithFactor("The drive a; the source is the greatest times a/(1 + a)", min: double.Epsilon)
        .WithSlopes()
        .WithPowerOfEnergy();

    public static readonly ResponseKeys Memory = new ResponseKeys("reservoir.memory.", "that memory")
        .WithFactor("The days over which the drive's indices are averaged", min: double.Epsilon)
        .WithPowerOfEnergy();

    public static readonly SlopeKeys Prompt = new("reservoir.prompt.", "the logarithm of the drive, without memory,");

    public static readonly ResponseKeys Decay = new ResponseKeys("reservoir.decay.", "the rate of decay")
        .WithFactor("The rate of the slow decay, per day", min: 1e-6)
        .WithSlopes()
        .WithPowerOfEnergy();

    public static readonly ResponseKeys Dropout = new ResponseKeys("reservoir.dropout.", "the rate of its dropouts")
        .WithFactor("The rate of the reservoir's dropouts, per day")
        .WithSlopes()
        .WithPowerOfEnergy();

    public static readonly SlopeKeys Adiabatic = new("reservoir.adiabatic.", "ln j, reversibly,");

    public static Key[] All =>
        [.. Source.All, .. Drive.All, .. Memory.All, .. Prompt.All, .. Decay.All, .. Dropout.All, .. Adiabatic.All];

    public static (string, Key[]) Section => ("The reservoir at the outer boundary", All);
}

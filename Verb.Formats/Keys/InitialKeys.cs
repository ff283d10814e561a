using Verb.Formats.Ini;

namespace Verb.Formats.Keys;

[Experimental("VerbInternal")]
public enum InitialType
{
    SteadyFromL7,
    SteadyFromBoundary,
    File,
    OuterShellFile,
    Constant,
}

[Experimental("VerbInternal")]
public enum SpectrumName
{
    JL7,
    JL7Corrected,
}

/// <summary>The PSD at the start.</summary>
[Experimental("VerbInternal")]
public static class InitialKeys
{
    private const string Prefix = "psdRadialDiffusion.initial_PSD_";

    public static readonly Key<InitialType> Type = KeyOf.Choice(
        Prefix + "Type",
        "The kind of initial state",
        ("IPSDT_STEADY_STATE_L7", InitialType.SteadyFromL7),
        ("IPSDT_STEADY_STATE_BOUNDARY", InitialType.SteadyFromBoundary),
        ("IPSDT_FILE", InitialType.File),
        ("IPSDT_FILE_GRID", InitialType.File),
        ("IPSDT_FILE_2D", InitialType.OuterShellFile),
        ("IPSDT_CONSTANT", InitialType.Constant)
    ) with
    {
        Default = "IPSDT_STEADY_STATE_L7",
        Confirmed = true,
    };
    public static readonly Key<IniEntry> File = KeyOf.File(Prefix + "fileName", "The matrix of a file type") with
    {
        Confirmed = true,
    };
    public static readonly Key<bool> FileIsLocal = KeyOf.Choice(
        Prefix + "grid",
        "The grid of that matrix; a zone of OutPSD.dat is on the local one, which is the default with `solveMatrix`",
        ("radial", false),
        ("local", true)
    ) with
    {
        Default = "radial",
    };
    public static readonly Key<double> Kp = KeyOf.Kp(
        Prefix + "Kp0",
        "The Kp of a steady state; without it, Kp at the start"
    ) with
    {
        Confirmed = true,
    };
    public static readonly Key<double> Tau = KeyOf.Real(
        Prefix + "tauSteadyState",
        "days",
        "Its lifetime; 0 means 4/Kp0",
        0
    ) with
    {
        Default = "0",
        Confirmed = true,
    };
    public static readonly Key<SpectrumName> Spectrum = KeyOf.Choice(
        Prefix + "J_L7_function",
        "Its spectrum at L = 7",
        ("J_L7", SpectrumName.JL7),
        ("J_L7_corrected", SpectrumName.JL7Corrected)
    ) with
    {
        Default = "J_L7",
    };
    public static readonly Key<double> Outer = KeyOf.Real(
        Prefix + "outer_psd",
        "",
        "Its radial profile at the outer end",
        0
    ) with
    {
        Default = "1",
    };
    public static readonly Key<double> Inner = KeyOf.Real(
        Prefix + "inner_psd",
        "",
        "Its radial profile at the inner end",
        0
    ) with
    {
        Default = "0",
    };
    public static readonly Key<double> Constant = KeyOf.Real(
        Prefix + "some_constant_value",
        "",
        "The PSD of IPSDT_CONSTANT, and the least PSD of a steady state",
        0);

    public static (string, Key[]) Section =>
        ("The initial state", [Type, File, FileIsLocal, Kp, Tau, Spectrum, Outer, Inner, Constant]);
}

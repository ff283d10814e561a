using Verb.Formats.Ini;

namespace Verb.Formats.Verb4D;

[Experimental("VerbInternal")]
public enum FileForm
{
    Text,
    Binary,
    Matlab,
}

[Experimental("VerbInternal")]
public enum InversionName
{
    Exact,
    Positive,
}

[Experimental("VerbInternal")]
public enum SchemeName
{
    Original,
    Conservative,
}

[Experimental("VerbInternal")]
public enum SaturationName
{
    Off,
    WithTimescale,
    WithoutTimescale,
    LimitSource,
}

/// <summary>The keys of a VERB-4D parameters.ini.</summary>
[Experimental("VerbInternal")]
public static class FolderKeys
{
    public static readonly Key<double> TotalDays = KeyOf.Real(
        "time_total",
        "days",
        "The length of the run, rounded to whole steps",
        0
    ) with
    {
        MayChangeOnResume = true,
    };
    public static readonly Key<double> StepDays = KeyOf.Positive("time_step", "days", "The time step") with
    {
        Default = "0.041666666666666664",
    };
    public static readonly Key<double> SubStepDays = KeyOf.Positive(
        "diffusion_sub_time_step",
        "days",
        "Local diffusion takes as many equal sub-steps as this fits whole into a step");
    public static readonly Key<double> OutputDays = KeyOf.Real(
        "time_output",
        "days",
        "The time between outputs, rounded to whole steps, and at least one"
    ) with
    {
        Default = "0",
    };
    public static readonly Key<double> FirstDay = KeyOf.Real(
        "time_first",
        "days",
        "Step n ends at this time plus n steps"
    ) with
    {
        Default = "0",
    };
    public static readonly Key<int> FirstStep = KeyOf.Count(
        "it_first",
        "The number of the first step",
        0,
        Limits.Steps
    ) with
    {
        Default = "1",
    };

    public static readonly Key<IniEntry> InputFolder = KeyOf.Text(
        "input_folder",
        "a folder",
        "Holds the matrices and BC.ini"
    ) with
    {
        Default = "./VERB4D_input/",
    };
    public static readonly Key<IniEntry> OutputFolder = KeyOf.Text(
        "output_folder",
        "a folder",
        "Receives the output"
    ) with
    {
        Default = "./VERB4D_output/",
        MayChangeOnResume = true,
    };
    public static readonly Key<IniEntry> FaceFile = KeyOf.File(
        "BC_file",
        "Verb's own: a file to read in place of BC.ini");
    public static readonly Key<IniEntry> InitialPsd = KeyOf.Text(
        "initial_PSD",
        "a name",
        "The initial state's file in the input folder, without its extension"
    ) with
    {
        Default = "PSD0",
    };
    public static readonly Key<FileForm> Form = FormOf(
        "io_method",
        "The form of the output, and the preferred form of an input without a .tab");
    public static readonly Key<FileForm> InitialForm = FormOf("PSD0_io_method", "The form in which PSD0 is written");
    public static readonly Key<bool> WriteList = Switch(
        "PSD_time_to_lst",
        "Whether to list the outputs and their times in PSD.lst",
        false);

    public static readonly Key<bool> Picture = Keys.OutputKeys.Picture with
    {
        Default = "false",
        Expected = "true or false",
    };

    public static readonly Key<bool> Radial = Switch("run_radial_diffusion", "Diffusion along Lstar", true);
    public static readonly Key<bool> Local = Switch("run_local_diffusion", "Diffusion in V and K", true);
    public static readonly Key<bool> EndShells = Switch(
        "include_boundary",
        "Local diffusion on the first and the last shell too",
        true);
    public static readonly Key<bool> Remapping = Switch(
        "run_remapping",
        "Whether Lstar and the Jacobians follow time, and f is remapped",
        true);
    public static readonly Key<bool> Positive = Switch(
        "positive_PSD",
        "Whether f is raised to 1e-21 around each stage",
        false);
    public static readonly Key<InversionName> Inversion = KeyOf.Choice(
        "inversion_method",
        "`AM_Positive` and `PPFV` choose the [positive method](methods.md); one exact block solver serves the rest",
        Inversions()
    ) with
    {
        Default = "Lapack",
    };
    public static readonly Key<double> Tolerance = Keys.MethodKeys.ToleranceOf("tolerance");
    public static readonly Key<int> Threads = KeyOf.Count(
        "max_threads",
        "The most threads to use; without it, one for each core"
    ) with
    {
        MayChangeOnResume = true,
    };
    public static readonly Key<bool> MinimalOutput = Switch("minimal_output", "Has no effect; see `--quiet`", false);

    public static readonly Key<bool> Convection = Switch("run_convection", "[Drift](convection.md) in P and R", true);
    public static readonly Key<SchemeName> Scheme = KeyOf.Choice(
        "convection_method",
        "Verb's own: VERB-4D's scheme, or one that is more accurate and faster",
        ("original", SchemeName.Original),
        ("conservative", SchemeName.Conservative)
    ) with
    {
        Default = "original",
    };
    public static readonly Key<bool> LowerFromConvection = Switch(
        "Vl_BC_from_convection",
        "Whether a value at the first V is f as convection left it",
        false);
    public static readonly Key<bool> UpperFromConvection = Switch(
        "Vu_BC_from_convection",
        "Likewise at the last V",
        false);
    public static readonly Key<bool> Coulomb = Switch("run_coulomb_collision", "Drag along V, with convection", false);
    public static readonly Key<bool> Matlab = Switch(
        "use_matlab",
        "When true, io_method is matlab whatever it says",
        false);
    public static readonly Key<SaturationName> Saturation = KeyOf.Choice(
        "density_saturation",
        "How `SaturationDensity` bounds f",
        ("off", SaturationName.Off),
        ("with_timescale", SaturationName.WithTimescale),
        ("without_timescale", SaturationName.WithoutTimescale),
        ("limit_source", SaturationName.LimitSource)
    ) with
    {
        Default = "off",
    };

    public static KeyTable Table { get; } =
        new(
            ("Time", [TotalDays, StepDays, SubStepDays, OutputDays, FirstDay, FirstStep]),
            (
                "Files",
                [
                    InputFolder,
                    OutputFolder,
                    Keys.RunKeys.Base,
                    FaceFile,
                    InitialPsd,
                    Form,
                    InitialForm,
                    Matlab,
                    WriteList,
                    Picture,
                    Keys.RunKeys.CheckpointSeconds,
                ]),
            ("Stages", [Radial, Local, EndShells, Remapping, Positive, Inversion, Tolerance, Threads, MinimalOutput]),
            ("Convection", [Convection, Scheme, LowerFromConvection, UpperFromConvection, Coulomb, Saturation]));

    /// <summary>The form that io_method and use_matlab give together.</summary>
    public static FileForm FormIn(Settings settings) => settings.Get(Matlab) ? FileForm.Matlab : settings.Get(Form);

    private static (string, InversionName)[] Inversions() =>
        [
            ("Lapack", InversionName.Exact),
            ("MKL", InversionName.Exact),
            ("ADI", InversionName.Exact),
            ("ADI1", InversionName.Exact),
            ("ADI2", InversionName.Exact),
            ("AM_Positive", InversionName.Positive),
            ("PPFV", InversionName.Positive),
        ];

    private static Key<bool> Switch(string name, string help, bool byDefault) =>
        KeyOf.Switch(name, help) with
        {
            Default = byDefault ? "true" : "false",
            Expected = "true or false",
        };

    private static Key<FileForm> FormOf(string name, string help) =>
        KeyOf.Choice(
            name,
            help,
            ("ascii", FileForm.Text),
            ("binary", FileForm.Binary),
            ("matlab", FileForm.Matlab)
        ) with
        {
            Default = "ascii",
            Expected = "ascii, binary or matlab",
        };
}

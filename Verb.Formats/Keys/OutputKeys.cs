using Verb.Formats.Ini;

namespace Verb.Formats.Keys;

[Experimental("VerbInternal")]
public enum OutputFormat
{
    Text,
    Hdf5,
}

/// <summary>What a run writes.</summary>
[Experimental("VerbInternal")]
public static class OutputKeys
{
    public static readonly Key<int> Every = KeyOf.Count(
        "general_Output_parameters.iterStep",
        "Steps between outputs"
    ) with
    {
        Default = "1",
        Confirmed = true,
    };

    public static readonly Key<OutputFormat> Format = KeyOf.Choice(
        "outputFormat",
        "Whether f goes to OutPSD.dat or to OutPSD.h5",
        ("text", OutputFormat.Text),
        ("hdf5", OutputFormat.Hdf5)
    ) with
    {
        Default = "text",
    };

    public static readonly Key<bool> Picture = KeyOf.Switch(
        "outputPicture",
        "Whether a run of more than one step ends by drawing overview.png"
    ) with
    {
        Default = "Yes",
        MayChangeOnResume = true,
    };

    public static (string, Key[]) Section => ("Output", [Every, Format, Picture]);

    /// <summary>Each kind of case has this key, with a default of its own.</summary>
    public static Key<bool> PictureIn(KeyTable table) => (Key<bool>)table.Find(Picture.Name)!;
}

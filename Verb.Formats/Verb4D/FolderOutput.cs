using Verb.Formats.Matrices;
using Verb.Formats.Text;

namespace Verb.Formats.Verb4D;

/// <summary>The output files of a VERB-4D case.</summary>
[Experimental("VerbInternal")]
public sealed record FolderOutput(string Folder, MatrixLayout Layout)
{
    public const string ListName = "PSD.lst";

    private string ListPath => Path.Combine(Folder, ListName);

    public static string ExtensionOf(FileForm form) =>
        form switch
        {
            FileForm.Binary => ".pltb",
            FileForm.Matlab => ".mat",
            _ => ".plt",
        };

    /// <summary>PSD0, which as text or .mat has coordinates.</summary>
    public void WriteInitial(FileForm form, double day, double[] psd)
    {
        if (form == FileForm.Binary)
        {
            PltbFile.Write(Path.Combine(Folder, "PSD0.pltb"), Layout.Sizes, psd);
            return;
        }

        if (form == FileForm.Matlab)
        {
            (string, Func<int, double>)[] fields =
            [
                .. Layout.Axes.Select(axis => (axis.Name, axis.At)),
                ("PSD", node => psd[node]),
            ];
            MatMatrix.Write(Path.Combine(Folder, "PSD0.mat"), Layout.Sizes, day, fields);
            return;
        }

        using ColumnWriter file = StartText("PSD0.plt", "\"P\", \"R\", \"V\", \"K\", \"PSD\"", "PSD0");
        MatrixAxis[] axes = Layout.Axes;
        for (int node = 0; node < psd.Length; node++)
        {
            file.Row(axes[0].At(node), axes[1].At(node), axes[2].At(node), axes[3].At(node), psd[node]);
        }
    }

    /// <summary>Writes a numbered file of values, and returns its name.</summary>
    public string WriteState(FileForm form, int number, double day, double[] psd)
    {
        string stem = $"PSD_{number:00000}";
        string name = stem + ExtensionOf(form);
        if (form == FileForm.Binary)
        {
            PltbFile.Write(Path.Combine(Folder, name), Layout.Sizes, psd);
        }
        else if (form == FileForm.Matlab)
        {
            MatMatrix.Write(Path.Combine(Folder, name), Layout.Sizes, day, (stem, node => psd[node]));
        }
        else
        {
            using ColumnWriter file = StartText(name, "\"PSD\"", $"{day:F5}");
            file.Column(psd);
        }

        return name;
    }

    public void StartList() => File.WriteAllText(ListPath, "");

    public void AddToList(double day, string name) => File.AppendAllText(ListPath, $"{day:F5}\t{name}\n");

    private ColumnWriter StartText(string name, string variables, string title)
    {
        var file = ColumnWriter.Create(Path.Combine(Folder, name));
        file.Line(
            $"VARIABLES = {variables}\nZONE T=\"{title}\", I={Layout.Sizes[3]}, J={Layout.Sizes[2]}, "
                + $"K={Layout.Sizes[1]}, L={Layout.Sizes[0]}");
        return file;
    }
}

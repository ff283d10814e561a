using Verb.Formats.Matrices;
using Verb.Grid;

namespace Verb.Tests.Cases.Verb4D;

/// <summary>The coordinates of a node.</summary>
internal readonly record struct Node(double P, double R, double V, double K);

/// <summary>A VERB-4D folder from formulas. It starts as one day of convection in which nothing moves, with f = 1.</summary>
internal sealed class DriftFolder : IDisposable
{
    private static readonly string[] FaceNames = ["Rl", "Ru", "Vl", "Vu", "Kl", "Ku"];

    private readonly int[] sizes;

    /// <summary>R goes from 2 to 6; V and K go from 1 to 2.</summary>
    public DriftFolder(int sectors, int shells, int vs = 1, int ks = 1)
    {
        sizes = [sectors, shells, vs, ks];
        Nodes =
        [
            .. from p in Axis.Linear(0, Math.Tau, sectors)
               from r in Axis.Linear(2, 6, shells)
               from v in Axis.Linear(1, 2, vs)
               from k in Axis.Linear(1, 2, ks)
               select new Node(p, r, v, k),
        ];
        Folder.Write(SineFolder.Input + "BC.ini", "");
        Set();
        WriteGrid(node => node);
        Start(_ => 1);
        Tab("VP");
        Tab("VR");
    }

    public CaseFolder Folder { get; } = new();

    public Node[] Nodes { get; }

    /// <summary>The last row of the budget, by column.</summary>
    public Dictionary<string, double> Budget
    {
        get
        {
            string[] lines = File.ReadAllLines(Folder["VERB4D_output/budget.dat"]);
            IEnumerable<string> labels = lines[0].Split('"').Where((_, piece) => piece % 2 == 1);
            return labels.Zip(lines[^1].Split('\t').Select(double.Parse)).ToDictionary();
        }
    }

    /// <summary>Writes parameters.ini with these lines first.</summary>
    public void Set(params string[] lines)
    {
        string[] always =
        [
            "time_total = 1", "time_step = 0.125", "time_output = 1", "io_method = binary",
            "run_radial_diffusion = false", "run_local_diffusion = false", "run_remapping = false",
        ];
        Folder.Write("parameters.ini", string.Join('\n', [.. lines, .. always]));
    }

    public void WriteGrid(Func<Node, Node> move)
    {
        Node[] nodes = [.. Nodes.Select(move)];
        Func<Node, double>[] axes = [node => node.P, node => node.R, node => node.V, node => node.K];
        PltbFile.Write(Folder[SineFolder.Input + "grid.pltb"], sizes, [.. axes.SelectMany(nodes.Select)]);
    }

    public void Tab(string name, params string[] terms) =>
        Folder.Write($"{SineFolder.Input}{name}.tab", string.Join('\n', terms));

    public void Field(string name, Func<Node, double> value)
    {
        File.Delete(Folder[$"{SineFolder.Input}{name}.tab"]);
        PltbFile.Write(Folder[$"{SineFolder.Input}{name}.pltb"], sizes, [.. Nodes.Select(value)]);
    }

    /// <summary>The initial state, which every face holds.</summary>
    public void Start(Func<Node, double> psd)
    {
        Field("PSD0", psd);
        foreach (string face in FaceNames)
        {
            int axis = 1 + "RVK".IndexOf(face[0]);
            int stride = sizes.Skip(axis + 1).Aggregate(1, (product, size) => product * size);
            int index = face[1] == 'l' ? 0 : sizes[axis] - 1;
            PltbFile.Write(
                Folder[$"{SineFolder.Input}{face}_BC.pltb"],
                [.. sizes.Where((_, i) => i != axis)],
                [.. Nodes.Where((_, node) => node / stride % sizes[axis] == index).Select(psd)]);
        }
    }

    /// <summary>Turns rigidly, once in 1/K days, about a point half an Earth radius off the centre at this angle.</summary>
    public void Rotate(double pivotAngle = 0)
    {
        Field("VP", node => Math.Tau * node.K * (1 - 0.5 * Math.Cos(node.P - pivotAngle) / node.R));
        Field("VR", node => -Math.Tau * node.K * 0.5 * Math.Sin(node.P - pivotAngle));
        Field("G_conv", node => node.R);
    }

    /// <summary>Runs, and returns f after a day.</summary>
    public double[] Run(params string[] arguments)
    {
        Folder.Run(arguments);
        return Folder.Output("PSD_00001.pltb");
    }

    /// <summary>The nodes that are on no face of R.</summary>
    public IEnumerable<(Node Node, double Psd)> Inside(double[] psd) =>
        Nodes.Zip(psd).Where(pair => pair.First.R is > 2 and < 6);

    public void Dispose() => Folder.Dispose();
}

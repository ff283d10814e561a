using System.Numerics;
using Verb.Boundary;
using Verb.Grid;

namespace Verb.Diffusion.Budget;

/// <summary>
/// The particle budget: the phase-space volume of every cell, and the electrons that have come and gone. A cell's
/// volume is its area, G ΔX ΔY, times the weight of its shell.
/// </summary>
[Experimental("VerbInternal")]
public sealed class CellBudget
{
    private const double EarthRadiusCm = 100 * Dipole.EarthRadiusMetres;
    private const double LightSpeedCmPerSecond = 100 * Dipole.LightSpeedMetresPerSecond;
    private const double KeVPerMeV = 1000;

    /// <summary>
    /// In a dipole, 16π² Re³ L² dL turns G dpc dα into volume; with f = j/(pc)², the factor 1000/c gives electrons.
    /// </summary>
    private const double DipoleElectrons =
        16 * Math.PI * Math.PI * EarthRadiusCm * EarthRadiusCm * EarthRadiusCm * KeVPerMeV / LightSpeedCmPerSecond;

    private readonly Mesh mesh;
    private readonly CellAreas areas;
    private Flows totals;

    public CellBudget(Mesh mesh, CellAxis l, CellAxis energy, CellAxis angle, double startDay)
    {
        this.mesh = mesh;
        L = l;
        Energy = energy;
        Angle = angle;

        // A folder with radial diffusion alone has no local Jacobian.
        UpdatableMatrix jacobian = mesh.LocalG.Terms.Length > 0 ? mesh.LocalG : mesh.RadialG;
        areas = new CellAreas(mesh, jacobian, energy, angle);
        Area = new UpdatableMatrix(mesh.Shape.Nodes, [new MatrixTerm(areas)]).Open();
        Area.Update(startDay);
        ShellWeights = new double[mesh.Shape.Shells];
        RadialWeights = new double[mesh.Shape.Shells];
        WeighShells(jacobian, startDay);
    }

    public CellAxis L { get; }

    public CellAxis Energy { get; }

    public CellAxis Angle { get; }

    public MatrixCursor Area { get; }

    /// <summary>The areas as of the last update, as one field.</summary>
    public double[] AllAreas => areas.Values;

    public double[] ShellWeights { get; }

    /// <summary>
    /// The volume of a cell on the radial grid is this weight of its shell, times <see cref="RadialAreas"/>.
    /// </summary>
    public double[] RadialWeights { get; }

    /// <summary>Since the start of the run.</summary>
    public ref Flows Totals => ref totals;

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        // Not TensorPrimitives.Dot, whose order of summing, and so its last bit, depends on where the arrays lie in
        // memory.
        Vector<double> sums = Vector<double>.Zero;
        int i = 0;
        for (; i <= a.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            sums += new Vector<double>(a[i..]) * new Vector<double>(b[i..]);
        }

        double sum = Vector.Sum(sums);
        for (; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>Makes the sectors a ring of this spacing, whose first and last are two halves of one cell.</summary>
    public void JoinSectors(double spacing)
    {
        for (int shell = 0; shell < ShellWeights.Length; shell++)
        {
            int sector = shell / mesh.Shape.Ls;
            double width = sector == 0 || sector == mesh.Shape.Sectors - 1 ? spacing / 2 : spacing;
            ShellWeights[shell] *= width;
            RadialWeights[shell] *= width;
        }
    }

    public ReadOnlySpan<double> Areas(int shell) => mesh.Shape.Shell(areas.Values, shell);

    /// <summary>A line of the radial grid keeps the μ and K, and so the area, of its node on the outer shell.</summary>
    public ReadOnlySpan<double> RadialAreas(int shell) => Areas(mesh.Belt is null ? shell : mesh.Shape.Ls - 1);

    public double Content(ReadOnlySpan<double> f)
    {
        double content = 0;
        for (int shell = 0; shell < ShellWeights.Length; shell++)
        {
            content += ShellWeights[shell] * Dot(Areas(shell), f[(shell * mesh.Shape.NodesPerShell)..]);
        }

        return content;
    }

    public void Take(Span<Flows> tasks)
    {
        foreach (ref Flows task in tasks)
        {
            totals.Take(ref task);
        }
    }

    /// <summary>Moves a stage to a day, and books what a Jacobian that moves with it does to the content.</summary>
    public void Update(IBuiltInStage stage, double day, double[] f)
    {
        double before = MovingContent(f);
        stage.Update(day);
        BookAreaChange(f, before);
    }

    /// <summary>Likewise moves the areas alone.</summary>
    public void UpdateAreas(double day, double[] f)
    {
        double before = MovingContent(f);
        Area.Update(day);
        BookAreaChange(f, before);
    }

    /// <summary>The content if the areas move; else zero, which saves the sum.</summary>
    public double MovingContent(double[] f) => areas.Moves ? Content(f) : 0;

    /// <summary>Takes the <see cref="MovingContent"/> that the same f had with earlier areas.</summary>
    public void BookAreaChange(double[] f, double before) => totals.Add(Flow.Remapping, MovingContent(f) - before);

    /// <summary>
    /// A grid from files has no units, and its two Jacobians are matched on the middle line of each shell. Without
    /// radial diffusion its shells count alike.
    /// </summary>
    private void WeighShells(UpdatableMatrix jacobian, double day)
    {
        Shape shape = mesh.Shape;
        if (mesh.RadialG.Terms.Length == 0)
        {
            Array.Fill(ShellWeights, 1);
            return;
        }

        double[] ls = OnMiddleLine(mesh.L, day);
        double[] radialG = OnMiddleLine(mesh.RadialG, day);
        double[] localG = OnMiddleLine(jacobian, day);
        for (int shell = 0; shell < shape.Shells; shell++)
        {
            int l = shell % shape.Ls;
            double width = L.Width(ls.AsSpan(shell - l), l);
            if (mesh.Belt is null)
            {
                ShellWeights[shell] = width * Math.Abs(radialG[shell] / localG[shell]);
                RadialWeights[shell] = ShellWeights[shell];
            }
            else
            {
                // At fixed μ and K, volume goes as dL/L², where the shell's weight goes as L² dL.
                ShellWeights[shell] = width * (DipoleElectrons * ls[shell] * ls[shell]);
                RadialWeights[shell] = ShellWeights[shell] * Math.Pow(ls[^1] / ls[shell], 4);
            }
        }
    }

    private double[] OnMiddleLine(UpdatableMatrix field, double day)
    {
        Shape shape = mesh.Shape;
        MatrixCursor cursor = field.Open();
        cursor.Update(day);
        double[] line = new double[shape.Shells];
        for (int shell = 0; shell < line.Length; shell++)
        {
            cursor.AddTo(shape.Index(shell, shape.Energies / 2, shape.Angles / 2), line.AsSpan(shell, 1));
        }

        return line;
    }
}

using System.Numerics;
using Verb.Boundary;
using Verb.Grid;

namespace Verb.Diffusion.Budget;

/// <summary>
/// The particle budget: the phase-space volume of every cell, and the electrons that have come and gone. A cell's
/// volume is its area, G ΔX ΔY, times the weight of its shell.
/// </summary>
internal sealed class Ledger
{
    private readonly Mesh mesh;
    private readonly DrivenData areas;
    private readonly (double[] Jacobian, double[] Widths, int[] Inward) fillScratch;
    private Flows totals;

    public Ledger(Mesh mesh, CellAxis l, CellAxis energy, CellAxis angle, double startDay)
    {
        this.mesh = mesh;
        L = l;
        Energy = energy;
        Angle = angle;
        Shape shape = mesh.Shape;
        fillScratch = (
            new double[shape.NodesPerShell],
            new double[shape.Angles],
            [.. Enumerable.Range(0, shape.Angles).Select(angle.Inward)]);
        areas = new DrivenData(shape.Nodes, mesh.LocalG.IsConstant ? _ => startDay : day => day, FillAreas);
        Area = new UpdatableMatrix(shape.Nodes, [new MatrixTerm(areas)]);
        Area.Update(startDay);
        ShellWeights = new double[shape.Shells];
        RadialWeights = new double[shape.Shells];
        WeighShells(startDay);
    }

    public CellAxis L { get; }

    public CellAxis Energy { get; }

    public CellAxis Angle { get; }

    public UpdatableMatrix Area { get; }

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

    private void FillAreas(double day, double[] values)
    {
        Shape shape = mesh.Shape;
        mesh.LocalG.Update(day);
        (double[] scratch, double[] widths, int[] inward) = fillScratch;
        for (int shell = 0; shell < shape.Shells; shell++)
        {
            ReadOnlySpan<double> g = mesh.LocalG.Read(shell * scratch.Length, scratch);
            Span<double> area = shape.Shell(values, shell);
            for (int k = 0; k < widths.Length; k++)
            {
                widths[k] = Angle.Width(mesh.Y.AsSpan(shell * shape.Angles), k);
            }

            for (int j = 0, n = 0; j < shape.Energies; j++)
            {
                double width = Energy.Width(mesh.X.AsSpan(shell * shape.Energies), j);
                int up = Energy.Inward(j) * shape.Angles;
                for (int k = 0; k < widths.Length; k++, n++)
                {
                    area[n] =
                        width
                        * widths[k]
                        * Math.Abs(9 * g[n] + 3 * (g[n + up] + g[n + inward[k]]) + g[n + up + inward[k]])
                        / 16;
                }
            }
        }
    }

    /// <summary>
    /// In a dipole, 16π² Re³ L² dL turns G dpc dα into volume; with f = j/(pc)², the factor 1000/c gives electrons. A
    /// grid from files has no units, and its two Jacobians are matched on the middle line of each shell.
    /// </summary>
    private void WeighShells(double day)
    {
        const double Radius = 100 * Dipole.EarthRadiusMetres;
        const double Electrons =
            16 * Math.PI * Math.PI * Radius * Radius * Radius * 1000 / (100 * Dipole.LightSpeedMetresPerSecond);
        Shape shape = mesh.Shape;
        double[] ls = Middle(mesh.L);
        double[] radialG = Middle(mesh.RadialG);
        double[] localG = Middle(mesh.LocalG);
        for (int shell = 0; shell < shape.Shells; shell++)
        {
            int l = shell % shape.Ls;
            double width = L.Width(ls.AsSpan(shell - l), l);
            ShellWeights[shell] =
                width
                * (mesh.Belt is null ? Math.Abs(radialG[shell] / localG[shell]) : Electrons * ls[shell] * ls[shell]);
            RadialWeights[shell] = ShellWeights[shell] * (mesh.Belt is null ? 1 : Math.Pow(ls[^1] / ls[shell], 4));
        }

        double[] Middle(UpdatableMatrix field)
        {
            field.Update(day);
            return
            [
                .. Enumerable
                    .Range(0, shape.Shells)
                    .Select(shell =>
                        field.Read(shape.Index(shell, shape.Energies / 2, shape.Angles / 2), new double[1])[0]),
            ];
        }
    }
}

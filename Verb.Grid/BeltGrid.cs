namespace Verb.Grid;

/// <summary>
/// The two grids of a belt in a dipole field, built from the energies and angles at the outer L. The radial grid
/// carries each outer node inward at fixed μ and K. The local grid, on which f lives, has the same L and angles, and at
/// each L one list of momenta for all angles: the outer list times (L/Lmax)^−1.5.
/// </summary>
public sealed class BeltGrid
{
    private readonly double[] ls;
    private readonly double[] outerPc;
    private readonly double[] localScale;
    private readonly double[] radialScale;
    private readonly double[] angles;

    /// <summary>Builds both grids. Each list must rise.</summary>
    /// <param name="ls">The shells.</param>
    /// <param name="energiesMeV">Kinetic energies at the outer shell.</param>
    /// <param name="anglesDegrees">Equatorial pitch angles at the outer shell, up to 90.</param>
    public BeltGrid(ReadOnlySpan<double> ls, ReadOnlySpan<double> energiesMeV, ReadOnlySpan<double> anglesDegrees)
    {
        RequireRising(ls, 1, double.MaxValue, nameof(ls));
        RequireRising(energiesMeV, double.Epsilon, double.MaxValue, nameof(energiesMeV));
        RequireRising(anglesDegrees, 0, 90, nameof(anglesDegrees));
        Shape = new Shape(ls.Length, energiesMeV.Length, anglesDegrees.Length);
        this.ls = ls.ToArray();
        outerPc = Array.ConvertAll(energiesMeV.ToArray(), Dipole.Pc);
        localScale = new double[ls.Length];
        radialScale = new double[ls.Length * Shape.Angles];
        angles = new double[radialScale.Length];
        for (int l = 0; l < ls.Length; l++)
        {
            localScale[l] = Math.Pow(ls[^1] / ls[l], 1.5);
            for (int k = 0, i = l * Shape.Angles; k < Shape.Angles; k++, i++)
            {
                (radialScale[i], angles[i]) = Dipole.Carry(ls[^1], 1, double.DegreesToRadians(anglesDegrees[k]), ls[l]);
            }
        }
    }

    /// <summary>The node counts, which both grids share.</summary>
    public Shape Shape { get; }

    /// <summary>The shells.</summary>
    public ReadOnlySpan<double> L => ls;

    /// <summary>
    /// Momentum times c on the local grid, in MeV. On a grid of one energy it depends on the angle too, and this is its
    /// value at the last angle.
    /// </summary>
    public double Pc(int l, int energy) => LocalPc(l, energy, Shape.Angles - 1);

    /// <summary>Kinetic energy on the local grid; on a grid of one energy, at the last angle.</summary>
    public double EnergyMeV(int l, int energy) => Dipole.Energy(Pc(l, energy));

    /// <summary>The kinetic energy at which a node holds f, on any grid.</summary>
    public double EnergyMeV(int l, int energy, int angle) => Dipole.Energy(LocalPc(l, energy, angle));

    /// <summary>The equatorial pitch angle, on both grids.</summary>
    public double AngleRadians(int l, int angle) => angles[l * Shape.Angles + angle];

    /// <summary>
    /// A field on the local grid, from a function of L, kinetic energy in MeV and pitch angle in radians.
    /// </summary>
    public double[] Sample(Func<double, double, double, double> value) =>
        Field((l, j, k) => value(ls[l], EnergyMeV(l, j, k), AngleRadians(l, k)));

    /// <summary>As <see cref="Sample"/>, on the radial grid.</summary>
    public double[] SampleRadial(Func<double, double, double, double> value) =>
        Field((l, j, k) => value(ls[l], Dipole.Energy(RadialPc(l, j, k)), AngleRadians(l, k)));

    /// <summary>
    /// The momentum at which f is held. A single energy leaves nothing to interpolate in, so f then stays on the radial
    /// grid.
    /// </summary>
    [Experimental("VerbInternal")]
    public double LocalPc(int l, int energy, int angle) =>
        Shape.Energies == 1 ? RadialPc(l, energy, angle) : ShellPc(l, energy);

    /// <summary>The outer momentum times (L/Lmax)^−1.5, which keeps μ at 90 degrees.</summary>
    [Experimental("VerbInternal")]
    public double ShellPc(int l, int energy) => outerPc[energy] * localScale[l];

    [Experimental("VerbInternal")]
    public double RadialPc(int l, int energy, int angle) => outerPc[energy] * radialScale[l * Shape.Angles + angle];

    /// <summary>A field from a function of the three indices.</summary>
    [Experimental("VerbInternal")]
    public double[] Field(Func<int, int, int, double> value)
    {
        double[] field = GC.AllocateUninitializedArray<double>(Shape.Nodes);
        for (int l = 0, i = 0; l < Shape.Ls; l++)
        {
            for (int j = 0; j < Shape.Energies; j++)
            {
                for (int k = 0; k < Shape.Angles; k++)
                {
                    field[i++] = value(l, j, k);
                }
            }
        }

        return field;
    }

    private static void RequireRising(ReadOnlySpan<double> nodes, double min, double max, string name)
    {
        bool valid = nodes.Length > 0 && nodes[0] >= min && nodes[^1] <= max;
        for (int i = 1; i < nodes.Length; i++)
        {
            valid &= nodes[i] > nodes[i - 1];
        }

        if (!valid)
        {
            throw new ArgumentException($"Expected rising nodes from {min:G3} to {max:G3} at most.", name);
        }
    }
}

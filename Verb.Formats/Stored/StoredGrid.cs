using Verb.Grid;

namespace Verb.Formats.Stored;

/// <summary>
/// The nodes on which a run stored f. Each shell has one list of angles, and each of its angles one list of momenta; a
/// list may rise or fall.
/// </summary>
/// <param name="Shape">The node counts, for one sector.</param>
/// <param name="L">One value a shell.</param>
/// <param name="PcMeV">One value a node.</param>
/// <param name="AngleRadians">Shells × Angles equatorial pitch angles.</param>
[Experimental("VerbInternal")]
public sealed record StoredGrid(Shape Shape, double[] L, double[] PcMeV, double[] AngleRadians)
{
    /// <summary>π/2, with room for a file that rounds it up.</summary>
    public const double MostAngleRadians = 1.571;

    /// <summary>Text files hold seven digits, so a value this near the end of an axis is on it.</summary>
    private const double Slack = 2e-6;

    /// <summary>A lone energy has to be met as nearly as a user can type it.</summary>
    private const double LoneSlack = 1e-3;

    public static StoredGrid Of(BeltGrid grid) =>
        new(
            grid.Shape,
            grid.L.ToArray(),
            grid.Field(grid.LocalPc),
            [
                .. Enumerable
                    .Range(0, grid.Shape.Ls * grid.Shape.Angles)
                    .Select(i => grid.AngleRadians(i / grid.Shape.Angles, i % grid.Shape.Angles)),
            ]);

    /// <summary>L = 4.5, in the heart of the outer belt; on a grid without it, the middle shell.</summary>
    public double TypicalL => L.Min() <= 4.5 && L.Max() >= 4.5 ? 4.5 : L[L.Length / 2];

    /// <summary>50°, or the middle angle of a grid without it.</summary>
    public double TypicalAngleDegrees =>
        AnglesNear(TypicalL) is var angles && angles[0] <= 50 && angles[^1] >= 50 ? 50 : angles[angles.Length / 2];

    /// <summary>1 MeV, or the middle energy of a grid without it.</summary>
    public double TypicalEnergyMeV =>
        At(TypicalL, 1, TypicalAngleDegrees).IsInside
            ? 1
            : EnergiesNear(TypicalL, TypicalAngleDegrees)[Shape.Energies / 2];

    /// <summary>
    /// μ = 700 MeV/G and K = 0.11 √G Earth radii, or those of the middle node of a grid without them.
    /// </summary>
    public (double Mu, double K) TypicalInvariants
    {
        get
        {
            double l = L[^1];
            int node = Shape.Index(Shape.Ls - 1, Shape.Energies / 2, Shape.Angles / 2);
            double angle = double.DegreesToRadians(AngleDegrees(node));
            return Shape is { Energies: > 1, Angles: > 1 } && AtInvariants(TypicalL, 700, 0.11).IsInside
                ? (700, 0.11)
                : (Dipole.Mu(l, PcMeV[node], angle), Dipole.K(l, angle));
        }
    }

    /// <summary>What the grid spans, for a message.</summary>
    public string Extent =>
        $"L from {L.Min():G4} to {L.Max():G4}; and, varying with L, {Dipole.Energy(PcMeV.Min()):G3} to "
            + $"{Dipole.Energy(PcMeV.Max()):G3} MeV "
        + $"and {double.RadiansToDegrees(AngleRadians.Min()):G3} to {double.RadiansToDegrees(AngleRadians.Max()):G3} "
        + "degrees";

    /// <summary>The angles of the nearest shell in degrees, rising.</summary>
    public double[] AnglesNear(double l) =>
        Rising(Shape.Angles, k => AngleDegrees(Shape.Index(Nearest(Shape.Ls, i => L[i], l), 0, k)));

    /// <summary>The energies of the nearest shell and angle in MeV, rising.</summary>
    public double[] EnergiesNear(double l, double angleDegrees)
    {
        int shell = Nearest(Shape.Ls, i => L[i], l);
        int angle = Nearest(
            Shape.Angles,
            k => AngleDegrees(Shape.Index(shell, 0, k)),
            Math.Min(angleDegrees, 180 - angleDegrees));
        return Rising(Shape.Energies, j => EnergyMeV(Shape.Index(shell, j, angle)));
    }

    public bool HasNodesOf(StoredGrid other) =>
        Shape == other.Shape
        && L.AsSpan().SequenceEqual(other.L)
        && PcMeV.AsSpan().SequenceEqual(other.PcMeV)
        && AngleRadians.AsSpan().SequenceEqual(other.AngleRadians);

    public double EnergyMeV(int node) => Dipole.Energy(PcMeV[node]);

    public double AngleDegrees(int node) =>
        double.RadiansToDegrees(AngleRadians[node / Shape.NodesPerShell * Shape.Angles + node % Shape.Angles]);

    /// <summary>
    /// Interpolates at a fixed energy and angle: in L, log pc and angle. An angle above 90° is mirrored, the highest
    /// angle node holds up to 90°, and a lone angle node holds for every angle. Anywhere else off the grid, the probe
    /// is <see cref="Probe.Outside"/>.
    /// </summary>
    public Probe At(double l, double energyMeV, double angleDegrees) => At(l, energyMeV, angleDegrees, false);

    /// <summary>For a mean over directions, in which each shell's lowest angle node also holds below it.</summary>
    public Probe AtOrAtLowestAngle(double l, double energyMeV, double angleDegrees) =>
        At(l, energyMeV, angleDegrees, holdsLowestAngle: true);

    /// <summary>The point of a shell that has the invariants μ, in MeV/G, and K, in √G Earth radii.</summary>
    public Probe AtInvariants(double l, double mu, double k)
    {
        double angle = Dipole.AngleAt(l, k);
        return At(l, Dipole.Energy(Math.Sqrt(mu / Dipole.Mu(l, 1, angle))), double.RadiansToDegrees(angle));
    }

    private static int Nearest(int count, Func<int, double> at, double value)
    {
        int nearest = 0;
        for (int i = 1; i < count; i++)
        {
            nearest = Math.Abs(at(i) - value) < Math.Abs(at(nearest) - value) ? i : nearest;
        }

        return nearest;
    }

    private static double[] Rising(int count, Func<int, double> at)
    {
        double[] nodes = new double[count];
        for (int i = 0; i < count; i++)
        {
            nodes[i] = at(at(0) <= at(count - 1) ? i : count - 1 - i);
        }

        return nodes;
    }

    /// <summary>
    /// Visits the one or two nodes around a value with their shares; false when the value is off the axis, or a visit
    /// fails.
    /// </summary>
    private static bool Around(
        int count,
        Func<int, double> at,
        double value,
        double slack,
        Func<int, double, bool> visit)
    {
        bool rises = at(0) <= at(count - 1);
        int low = rises ? 0 : count - 1;
        int high = rises ? count - 1 : 0;
        if (!(value >= at(low) - slack && value <= at(high) + slack))
        {
            return false;
        }

        while (Math.Abs(high - low) > 1)
        {
            int middle = (low + high) / 2;
            if (at(middle) <= value)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        double below = value - at(low);
        double above = at(high) - value;
        if (below <= slack || above <= slack)
        {
            return visit(below <= slack ? low : high, 1);
        }

        return visit(low, above / (below + above)) && visit(high, below / (below + above));
    }

    private Probe At(double l, double energyMeV, double angleDegrees, bool holdsLowestAngle)
    {
        double pc = Dipole.Pc(energyMeV);
        double angle = double.DegreesToRadians(angleDegrees > 90 ? 180 - angleDegrees : angleDegrees);
        double AngleOn(int shell)
        {
            double lowest = Math.Min(AngleRadians[shell * Shape.Angles], AngleRadians[(shell + 1) * Shape.Angles - 1]);
            return holdsLowestAngle ? Math.Max(angle, lowest) : angle;
        }

        List<(int, double)> terms = [];
        bool inside = Around(
            Shape.Ls,
            i => L[i],
            l,
            Slack * l,
            (shell, share) => OnShell(shell, share, pc, AngleOn(shell), terms));
        return inside ? new Probe([.. terms], pc) : Probe.Outside;
    }

    private bool OnShell(int shell, double share, double pc, double angle, List<(int, double)> terms)
    {
        double AngleOf(int k) => AngleRadians[shell * Shape.Angles + k];
        bool OnLine(int k, double ofAngle) =>
            Around(
                Shape.Energies,
                j => Math.Log(PcMeV[Shape.Index(shell, j, k)]),
                Math.Log(pc),
                Shape.Energies == 1 ? LoneSlack : Slack,
                (j, ofPc) =>
                {
                    terms.Add((Shape.Index(shell, j, k), share * ofAngle * ofPc));
                    return true;
                });

        return Shape.Angles == 1
            ? OnLine(0, 1)
            : Around(
                Shape.Angles,
                AngleOf,
                Math.Min(angle, Math.Max(AngleOf(0), AngleOf(Shape.Angles - 1))),
                Slack,
                OnLine);
    }
}

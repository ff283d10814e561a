using Verb.Grid;

namespace Verb.Cases.Assimilation;

/// <summary>
/// The coarse grid of L and ln E on which the error of ln f is estimated. The error is the same at every pitch angle,
/// and bilinear between nodes. Energy varies fastest, so the last nodes are those of the outer shell.
/// </summary>
internal sealed class ErrorGrid
{
    /// <summary>Errors are correlated over about 1 in L and in ln E, and these steps resolve that.</summary>
    private const double StepInL = 0.4;
    private const double StepInLogEnergy = 0.55;

    /// <summary>The work grows as the square of the nodes.</summary>
    private const int MostNodesAlongAxis = 18;

    private const int Corners = 4;

    private readonly double[] logEnergies;

    /// <summary>For each shell and energy of the belt's grid, the nodes around it.</summary>
    private readonly Sensitivity[] corners;

    public ErrorGrid(BeltGrid belt)
        : this(
            belt,
            Spaced(
                Math.Log(belt.EnergyMeV(belt.Shape.Ls - 1, 0)),
                Math.Log(belt.EnergyMeV(0, belt.Shape.Energies - 1)),
                StepInLogEnergy,
                belt.Shape.Energies == 1 ? 1 : MostNodesAlongAxis)
        )
    { }

    private ErrorGrid(BeltGrid belt, double[] logEnergies)
    {
        Belt = belt;
        Shape shape = belt.Shape;
        this.logEnergies = logEnergies;
        L = Spaced(belt.L[0], belt.L[^1], StepInL, Math.Min(shape.Ls, MostNodesAlongAxis));
        corners = new Sensitivity[Corners * shape.Ls * shape.Energies];
        for (int line = 0; line < shape.Ls * shape.Energies; line++)
        {
            (int l, int j) = Math.DivRem(line, shape.Energies);
            Sensitivity[] around =
            [
                .. from inL in Around(L, belt.L[l])
                from inEnergy in Around(logEnergies, Math.Log(belt.EnergyMeV(l, j)))
                select new Sensitivity(inL.Element * Energies + inEnergy.Element, inL.Weight * inEnergy.Weight),
            ];
            around.CopyTo(corners, Corners * line);
        }

        NearestBeltNodes = [.. Enumerable.Range(0, Nodes).Select(NearestBeltNode)];
    }

    public BeltGrid Belt { get; }

    public double[] L { get; }

    public int Energies => logEnergies.Length;

    public int Nodes => L.Length * Energies;

    /// <summary>For each node, the nearest one of the belt's grid, at an angle well clear of the loss cone.</summary>
    public int[] NearestBeltNodes { get; }

    public double LOf(int node) => L[node / Energies];

    public double LogEnergyOf(int node) => logEnergies[node % Energies];

    /// <summary>The same energies on a belt of the outer shell alone.</summary>
    public ErrorGrid OuterShell()
    {
        int outer = Belt.Shape.Ls - 1;
        double[] energies = [.. Enumerable.Range(0, Belt.Shape.Energies).Select(j => Belt.EnergyMeV(outer, j))];
        double[] degrees =
        [
            .. Enumerable
                .Range(0, Belt.Shape.Angles)
                .Select(k => Math.Min(double.RadiansToDegrees(Belt.AngleRadians(outer, k)), 90)),
        ];
        return new ErrorGrid(new BeltGrid([Belt.L[outer]], energies, degrees), logEnergies);
    }

    /// <summary>The nodes around a node of the belt's grid, with their shares.</summary>
    public ReadOnlySpan<Sensitivity> Around(int beltNode) =>
        corners.AsSpan(Corners * (beltNode / Belt.Shape.Angles), Corners);

    /// <summary>Multiplies f by the exponential of values on this grid.</summary>
    /// <param name="psd">A whole field, or its last shells.</param>
    /// <param name="logFactors">One for each node.</param>
    public void Multiply(Span<double> psd, ReadOnlySpan<double> logFactors)
    {
        int angles = Belt.Shape.Angles;
        int skipped = Belt.Shape.Nodes - psd.Length;
        for (int first = 0; first < psd.Length; first += angles)
        {
            double factor = Math.Exp(KalmanFilter.Apply(Around(skipped + first), logFactors));
            foreach (ref double value in psd.Slice(first, angles))
            {
                value *= factor;
            }
        }
    }

    private static double[] Spaced(double first, double last, double step, int most)
    {
        int count = Math.Min(Math.Max((int)Math.Round((last - first) / step), 1) + 1, most);
        return count == 1
            ? [last]
            : [.. Enumerable.Range(0, count).Select(i => double.Lerp(first, last, i / (count - 1.0)))];
    }

    /// <summary>The two nodes of an even axis on either side of a value; the end holds beyond it.</summary>
    private static Sensitivity[] Around(double[] axis, double value)
    {
        if (axis.Length == 1)
        {
            return [new(0, 1), new(0, 0)];
        }

        double position = Math.Clamp((value - axis[0]) / (axis[^1] - axis[0]), 0, 1) * (axis.Length - 1);
        int below = Math.Min((int)position, axis.Length - 2);
        return [new(below, below + 1 - position), new(below + 1, position - below)];
    }

    private int NearestBeltNode(int node)
    {
        Shape shape = Belt.Shape;
        int shell = Enumerable.Range(0, shape.Ls).MinBy(l => Math.Abs(Belt.L[l] - LOf(node)));
        int energy = Enumerable
            .Range(0, shape.Energies)
            .MinBy(j => Math.Abs(Math.Log(Belt.EnergyMeV(shell, j)) - LogEnergyOf(node)));
        return shape.Index(shell, energy, 2 * shape.Angles / 3);
    }
}

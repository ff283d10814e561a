using Verb.Grid;

namespace Verb.Diffusion.Convection;

/// <summary>How many sub-steps each lane takes in a step. A lane is the (P, R) plane of one V and K.</summary>
internal sealed class SubStepCounts(ConvectionOperator terms)
{
    /// <summary>VERB-4D's largest Courant number.</summary>
    private const double OriginalCourant = 0.25;

    /// <summary>Leaves room for a face that is faster than its two nodes.</summary>
    private const double ConservativeCourant = 0.9;

    /// <summary>
    /// The share of a turn that the conservative scheme drifts between two sweeps along R. Splitting then misplaces a
    /// drift path by a twentieth of a cell at most.
    /// </summary>
    private const double MostOfATurn = 1.0 / 6;

    private readonly Shape shape = terms.Shape;
    private readonly double[] needed = new double[terms.Shape.NodesPerShell];
    private readonly Range velocity = new(terms.Shape.NodesPerShell);
    private readonly Range jacobian = new(terms.Shape.NodesPerShell);

    public int[] OfLane { get; } = new int[terms.Shape.NodesPerShell];

    public void Count(double stepDays)
    {
        Array.Fill(needed, 1);
        bool original = terms.Terms.Method == ConvectionMethod.Original;
        for (int ring = 0; ring < shape.Ls; ring++)
        {
            if (terms.Ends is not null)
            {
                velocity.Measure(terms.VR, shape, ring);
                NeedCourant(stepDays, terms.Terms.ShellStep, original ? OriginalCourant : ConservativeCourant);
            }

            if (terms.Turns)
            {
                velocity.Measure(terms.VP, shape, ring);
                if (original)
                {
                    NeedCourant(stepDays, terms.Terms.SectorStep, OriginalCourant);
                }
                else
                {
                    jacobian.Measure(terms.Jacobian, shape, ring);
                    NeedWithShifts(stepDays / terms.Terms.SectorStep);
                }
            }
        }

        for (int lane = 0; lane < needed.Length; lane++)
        {
            OfLane[lane] = (int)Math.Ceiling(needed[lane]);
        }

        if (terms.DragEnds is not null)
        {
            ShareAlongV();
        }
    }

    private void NeedCourant(double stepDays, double spacing, double courant)
    {
        for (int lane = 0; lane < needed.Length; lane++)
        {
            needed[lane] = Math.Max(needed[lane], stepDays * velocity.Size(lane) / spacing / courant);
        }
    }

    /// <summary>A ring moves by whole cells, so what counts is how far its speed varies around it.</summary>
    private void NeedWithShifts(double daysPerSector)
    {
        for (int lane = 0; lane < needed.Length; lane++)
        {
            double cells = daysPerSector * velocity.Size(lane);
            double spread = Math.Max(
                daysPerSector * (velocity.Highest[lane] - velocity.Lowest[lane]),
                cells * (jacobian.Highest[lane] / jacobian.Lowest[lane] - 1));
            double shifted = Math.Max(spread / ConservativeCourant, cells / (MostOfATurn * (shape.Sectors - 1)));
            needed[lane] = Math.Max(needed[lane], Math.Min(cells / ConservativeCourant, shifted));
        }
    }

    /// <summary>Drag couples all the V of one K, so they keep in step.</summary>
    private void ShareAlongV()
    {
        for (int k = 0; k < shape.Angles; k++)
        {
            int most = 1;
            for (int lane = k; lane < OfLane.Length; lane += shape.Angles)
            {
                most = Math.Max(most, OfLane[lane]);
            }

            for (int lane = k; lane < OfLane.Length; lane += shape.Angles)
            {
                OfLane[lane] = most;
            }
        }
    }

    /// <summary>The extremes of a field around one ring, in each lane.</summary>
    private sealed class Range(int lanes)
    {
        public double[] Lowest { get; } = new double[lanes];

        public double[] Highest { get; } = new double[lanes];

        public double Size(int lane) => Math.Max(Highest[lane], -Lowest[lane]);

        public void Measure(CurrentField field, Shape shape, int ring)
        {
            bool isZero = field.Values.Length == 0;
            Array.Fill(Lowest, isZero ? 0 : double.PositiveInfinity);
            Array.Fill(Highest, isZero ? 0 : double.NegativeInfinity);
            for (int shell = ring; shell < shape.Shells && !isZero; shell += shape.Ls)
            {
                ReadOnlySpan<double> values = shape.Shell(field.Values, shell);
                for (int lane = 0; lane < values.Length; lane++)
                {
                    Lowest[lane] = double.MinNative(Lowest[lane], values[lane]);
                    Highest[lane] = double.MaxNative(Highest[lane], values[lane]);
                }
            }
        }
    }
}

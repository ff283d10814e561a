using System.Runtime.CompilerServices;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Convection;

/// <summary>The sweeps along R of one step.</summary>
internal enum SpokePart
{
    FirstHalf,
    Whole,
    LastHalf,
}

/// <summary>
/// The conservative scheme along R, on G f. The end nodes are no cells. A boundary's value comes in where the flow
/// enters, and has no say where it leaves.
/// </summary>
internal sealed class SpokeSweep<T>(
    ConvectionOperator terms,
    int sectors,
    WideArray<T> volumeOverJacobian,
    WideArray<T> inner,
    WideArray<T> outer)
    where T : unmanaged, IWide<T>
{
    private const int First = ConservativeLine<T>.First;

    private readonly Faces ends = terms.Ends!;
    private readonly int rings = terms.Shape.Ls;
    private readonly double spacing = terms.Terms.ShellStep;
    private readonly ConservativeLine<T> line = new(terms.Shape.Ls - 2, periodic: false);
    private readonly Part[] parts = [new(terms.Shape.Shells), new(terms.Shape.Shells), new(terms.Shape.Shells)];
    private readonly WideArray<T> flow = new(terms.Shape.Ls + 2);
    private readonly WideArray<T> carried = new(terms.Shape.Ls);
    private readonly WideArray<T> carrier = new(terms.Shape.Ls);

    public void Prepare(T days, WideArray<T> velocity, WideArray<T> jacobian)
    {
        for (int start = 0; start < sectors * rings; start += rings)
        {
            FindCarried(days * (1 / spacing), velocity, jacobian, start);
            jacobian.Span.Slice(start, rings).CopyTo(carrier.Span);
            Prepare(parts[(int)SpokePart.FirstHalf], 0.5, start);

            // A later sweep finds the carrier as the drift along P left it, which undoes this one's compression.
            for (int r = 1; r < rings - 1; r++)
            {
                carrier[r] = Carrier.Before(jacobian[start + r], carried[r], carried[r + 1]);
            }

            Prepare(parts[(int)SpokePart.Whole], 1, start);
            Prepare(parts[(int)SpokePart.LastHalf], 0.5, start);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(SpokePart which, WideArray<T> plane, ref DriftFlows<T> gained)
    {
        Part part = parts[(int)which];
        WideArray<T> overCarrier = part.OverCarrier;
        WideArray<T> particles = line.Particles;
        WideArray<T> ratio = line.Ratio;
        int cells = rings - 2;
        for (int p = 0; p < sectors; p++)
        {
            int start = p * rings + 1;
            for (nint i = 0; i < cells; i++)
            {
                particles[First + i] = plane[start + i];
                ratio[First + i] = plane[start + i] * overCarrier[start + i];
            }

            SetGhosts(First, -1, ends.Lower.IsSlope, inner[p], part.Faces.Courant(start));
            SetGhosts(First + cells - 1, 1, ends.Upper.IsSlope, outer[p], -part.Faces.Courant(start + cells));
            line.Sweep(part.Faces, part.Donor, start);
            for (nint i = 0; i < cells; i++)
            {
                plane[start + i] = particles[First + i];
            }

            gained.Inner += line.Flux[First] * volumeOverJacobian[start];
            gained.Outer -= line.Flux[First + cells] * volumeOverJacobian[start + cells - 1];
        }
    }

    /// <summary>Gives the end nodes of f their values or slopes.</summary>
    public void SetEnds(WideArray<T> f)
    {
        for (int p = 0; p < sectors; p++)
        {
            int first = p * rings;
            int last = first + rings - 1;
            f[first] = ends.Lower.IsSlope ? f[first + 1] - spacing * inner[p] : inner[p];
            f[last] = ends.Upper.IsSlope ? f[last - 1] + spacing * outer[p] : outer[p];
        }
    }

    /// <summary>
    /// The carrier that crosses each face in a sub-step. Beyond the ends, G VR goes on as a parabola.
    /// </summary>
    private void FindCarried(T daysPerShell, WideArray<T> velocity, WideArray<T> jacobian, int start)
    {
        for (int r = 0; r < rings; r++)
        {
            flow[r + 1] = daysPerShell * jacobian[start + r] * velocity[start + r];
        }

        flow[0] = 3 * (flow[1] - flow[2]) + flow[3];
        flow[rings + 1] = 3 * (flow[rings] - flow[rings - 1]) + flow[rings - 2];
        for (int r = 1; r < rings; r++)
        {
            carried[r] = Carrier.OnFace(flow[r - 1], flow[r], flow[r + 1], flow[r + 2]);
        }
    }

    private void Prepare(Part part, double share, int start)
    {
        for (int r = 1; r < rings; r++)
        {
            T donor = T.IfLess(carried[r], 0, carrier[r], carrier[r - 1]);
            part.Donor[start + r] = donor;
            part.Faces.Set(start + r, share * carried[r] / donor);
            part.OverCarrier[start + r] = 1 / carrier[r];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetGhosts(int cell, int outward, bool isSlope, T given, T inflow)
    {
        WideArray<T> ratio = line.Ratio;
        T ghost = isSlope ? ratio[cell] : T.IfLess(0, inflow, given, ratio[cell]);
        T change = isSlope ? given * (outward * spacing) : 0;
        for (int k = 1; k <= First; k++)
        {
            ghost += change;
            ratio[cell + k * outward] = ghost;
        }
    }

    /// <summary>The faces of one kind of sweep, each at the place of the node above it.</summary>
    private sealed class Part(int nodes)
    {
        public NinthOrderFaces<T> Faces { get; } = new(nodes);

        public WideArray<T> Donor { get; } = new(nodes);

        public WideArray<T> OverCarrier { get; } = new(nodes);
    }
}

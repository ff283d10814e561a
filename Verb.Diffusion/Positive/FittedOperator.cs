using Verb.Diffusion.Budget;
using Verb.Diffusion.Linear;
using Verb.Diffusion.Local;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Positive;

/// <summary>
/// The finite-volume operator of a group of shells: fitted fluxes between cells, losses, sources and boundaries. A node
/// on a face of fixed value has no cell. One on a face with a slope has half a cell, into which G D × slope flows, with
/// no mixed part.
/// </summary>
internal sealed class FittedOperator<T>(ShellGroup<T> group)
    where T : unmanaged, IWide<T>
{
    private readonly Coefficients<T> coefficients = new(group.Nodes);
    private readonly T[] slopeInflow = new T[4];

    public ShellGroup<T> Group => group;

    public CellTerms<T> Cells { get; } = new(group);

    public Side<T>[] Sides { get; } = Side<T>.Of(group);

    public FittedFluxes<T> Energy { get; } = new(group, isEnergy: true);

    public FittedFluxes<T> Angle { get; } = new(group, isEnergy: false);

    /// <summary>Zero at the nodes that have no cell.</summary>
    public WideArray<T> OverArea { get; } = new(group.Nodes);

    /// <summary>PSD per day from the source and through faces with a slope.</summary>
    public WideArray<T> Forcing { get; } = new(group.Nodes);

    public T StrongestForcing { get; private set; }

    public bool IsForced => Wide.Largest(StrongestForcing) != 0;

    public bool CouplesEnergies => coefficients.CouplesEnergies;

    /// <summary>Takes the terms of the last update.</summary>
    public void Load(bool matrixChanged)
    {
        Cells.Refresh();
        if (matrixChanged)
        {
            coefficients.Load(group, Cells.G);
        }

        WideArray<T> area = Cells.Area;
        WideArray<T> overArea = OverArea;
        WideArray<T> forcing = Forcing;
        WideArray<T> source = Cells.Source;
        bool hasSource = Cells.HasSource;
        for (nint n = 0; n < area.Length; n++)
        {
            overArea[n] = T.IfLess(0, area[n], 1 / area[n], 0);
            forcing[n] = hasSource ? T.IfLess(0, area[n], source[n], 0) : 0;
        }

        LoadFaces();
        for (int s = 0; s < Sides.Length; s++)
        {
            slopeInflow[s] = Sides[s].Face.IsSlope ? AddSlope(Sides[s]) : 0;
        }

        // A sum, unlike a maximum, is sure to carry a NaN.
        T strongest = 0;
        T sum = 0;
        for (nint n = 0; n < forcing.Length; n++)
        {
            strongest = T.Max(strongest, T.Abs(forcing[n]));
            sum = sum + forcing[n];
        }

        StrongestForcing = strongest + 0 * sum;
    }

    public void LoadFaces()
    {
        foreach (Side<T> side in Sides)
        {
            group.Gather(side.Face.Values, side.Values);
        }
    }

    /// <summary>Sets the faces of fixed value.</summary>
    public void Impose(WideArray<T> f)
    {
        foreach (Side<T> side in Sides)
        {
            for (int i = 0; i < side.Values.Length && !side.Face.IsSlope; i++)
            {
                f[side.Node(i)] = side.Values[i];
            }
        }
    }

    /// <summary>
    /// Fits to what the losses will leave of <paramref name="psd"/>: the radial step fills the loss cone, which empties
    /// at once.
    /// </summary>
    public void Fit(
        WideArray<T> psd,
        double days,
        WideArray<T> f,
        WideArray<T> logPsd,
        FittedAxis<T> energy,
        FittedAxis<T> angle)
    {
        WideArray<T> loss = Cells.Loss;
        T step = days;
        for (nint n = 0; n < f.Length; n++)
        {
            T remaining = psd[n] / (1 + T.Max(step * loss[n], 0));
            f[n] = remaining;
            logPsd[n] = T.Log(T.Max(remaining, ErrorScale.Tiny));
        }

        energy.Fit(group.Energy, f, logPsd);
        angle.Fit(group.Angle, f, logPsd);
        Energy.Fit(energy, angle, coefficients, f);
        Angle.Fit(angle, energy, coefficients, f);
    }

    /// <summary>The matrix of a backward Euler step.</summary>
    public void Assemble(double days, Stencil<T> a)
    {
        WideArray<T> p = Energy.Weights;
        WideArray<T> q = Angle.Weights;
        WideArray<T> overArea = OverArea;
        WideArray<T> loss = Cells.Loss;
        T step = days;
        nint angles = group.Angle.Size;
        nint last = group.Nodes - 1;
        for (nint n = 0; n <= last; n++)
        {
            // The last node has no faces above it, so its zeros stand in for the faces below the first nodes.
            nint up = 6 * n;
            nint down = 6 * (n >= angles ? n - angles : last);
            nint left = 6 * (n > 0 ? n - 1 : last);

            // A cell gains the flux through its two upper faces, and loses that through the faces down and left of it.
            T scale = step * overArea[n];
            a[n, -1, -1] = scale * (p[down] + q[left]);
            a[n, -1, 0] = scale * (p[down + 1] + q[left + 3] - q[up]);
            a[n, -1, 1] = scale * (p[down + 2] - q[up + 3]);
            a[n, 0, -1] = scale * (p[down + 3] - p[up] + q[left + 1]);
            a[n, 0, 0] =
                1 + scale * (p[down + 4] - p[up + 1] + q[left + 4] - q[up + 1]) + T.IfLess(0, scale, step * loss[n], 0);
            a[n, 0, 1] = scale * (p[down + 5] - p[up + 2] - q[up + 4]);
            a[n, 1, -1] = scale * (q[left + 2] - p[up + 3]);
            a[n, 1, 0] = scale * (q[left + 5] - q[up + 2] - p[up + 4]);
            a[n, 1, 1] = -scale * (p[up + 5] + q[up + 5]);
        }
    }

    /// <summary>Books what entered through the faces in a step over which f had this mean.</summary>
    public void AccountFaces(WideArray<T> mean, double days, ref Flows flows)
    {
        for (int s = 0; s < Sides.Length; s++)
        {
            Side<T> side = Sides[s];
            T sum = slopeInflow[s];
            FittedFluxes<T> fluxes = side.OfEnergy ? Energy : Angle;
            for (int i = 0; i < side.Values.Length && !side.Face.IsSlope; i++)
            {
                sum +=
                    side.Inward > 0 ? -fluxes.Flux(mean, side.Node(i)) : fluxes.Flux(mean, side.Node(i) + side.Inward);
            }

            flows.Add(side.Flow, days * Wide.Sum(sum * group.Weight));
        }
    }

    private T AddSlope(Side<T> side)
    {
        WideArray<T> w = side.OfEnergy ? coefficients.Wpp : coefficients.Waa;
        T sum = 0;
        for (int i = 0; i < side.Values.Length; i++)
        {
            int n = side.Node(i);
            T mean = 0.75 * w[n] + 0.25 * w[n + side.Along.Cells.Inward(i) * side.Stride];
            T inflow = T.IfLess(side.Outward, 0, -mean, mean) * side.Values[i] * side.Along.Width(i);
            Forcing[n] += inflow * OverArea[n];
            sum += inflow;
        }

        return sum;
    }
}

using Verb.Diffusion.Budget;
using Verb.Diffusion.Linear;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Local;

/// <summary>
/// The classic boundary rows of a group: f = value, or the one-sided difference = value. At a corner the energy face
/// wins.
/// </summary>
internal sealed class BoundaryRows<T>
    where T : unmanaged, IWide<T>
{
    private readonly ShellGroup<T> group;
    private readonly Side<T>[] sides;

    /// <summary>For each side, the weights of the differences across and along it in the flux that enters.</summary>
    private readonly (WideArray<T> Across, WideArray<T> Along)[] weights;

    public BoundaryRows(ShellGroup<T> group)
    {
        this.group = group;
        sides = Side<T>.Of(group);
        weights = Array.ConvertAll(
            sides,
            side => (new WideArray<T>(side.Along.Size), new WideArray<T>(side.Along.Size)));
    }

    /// <summary>Takes the faces' present values.</summary>
    public void Load()
    {
        foreach (Side<T> side in sides)
        {
            group.Gather(side.Face.Values, side.Values);
        }
    }

    public void Assemble(Stencil<T> matrix)
    {
        foreach (Side<T> side in sides)
        {
            int inward = Math.Sign(side.Inward);
            for (int i = 0; i < side.Values.Length; i++)
            {
                matrix.Reset(side.Node(i));
                matrix[side.Node(i), side.OfEnergy ? inward : 0, side.OfEnergy ? 0 : inward] = side.Face.IsSlope
                    ? -1
                    : 0;
            }
        }
    }

    /// <summary>
    /// Puts the right-hand sides of the boundary rows into <paramref name="x"/>; with <paramref name="solved"/>, their
    /// solutions.
    /// </summary>
    public void Impose(WideArray<T> x, bool solved = false)
    {
        foreach (Side<T> side in sides)
        {
            for (int i = 0; i < side.Values.Length; i++)
            {
                int node = side.Node(i);
                x[node] = side.Face.IsSlope
                    ? side.Outward * side.Values[i] + (solved ? x[node + side.Inward] : 0)
                    : side.Values[i];
            }
        }
    }

    /// <summary>Keeps what <see cref="Account"/> needs of the coefficients.</summary>
    public void Weigh(Coefficients<T> c)
    {
        for (int s = 0; s < sides.Length; s++)
        {
            Side<T> side = sides[s];
            WideArray<T> normal = side.OfEnergy ? c.Wpp : c.Waa;
            T overGap = 0.5 / T.Abs(side.Outward);
            T cross = side.Face.IsSlope ? 0 : 0.25 * side.Outward * overGap * side.Along.Direction;
            for (int i = 0; i < side.Along.Size; i++)
            {
                int node = side.Node(i);
                weights[s].Across[i] = (normal[node] + normal[node + side.Inward]) * overGap * side.Along.Width(i);
                weights[s].Along[i] = (c.Wpa[node] + c.Wpa[node + side.Inward]) * cross;
            }
        }
    }

    /// <summary>Books what entered through each face, by the fluxes of the _C form.</summary>
    public void Account(WideArray<T> x, double days, ref Flows flows)
    {
        for (int s = 0; s < sides.Length; s++)
        {
            Side<T> side = sides[s];
            T sum = 0;
            int next = side.Along.Faces is null ? 0 : side.Stride;
            for (int i = side.Along.Interior.First; i < side.Along.Interior.End; i++)
            {
                int node = side.Node(i);
                int inner = node + side.Inward;
                sum +=
                    weights[s].Across[i] * (x[node] - x[inner])
                    + weights[s].Along[i] * (x[node + next] + x[inner + next] - x[node - next] - x[inner - next]);
            }

            flows.Add(side.Flow, days * Wide.Sum(sum * group.Weight));
        }
    }
}

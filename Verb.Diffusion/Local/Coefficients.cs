using Verb.Boundary;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Local;

/// <summary>A group's diffusion coefficients, in lanes. W = G D.</summary>
internal sealed class Coefficients<T>(int nodes)
    where T : unmanaged, IWide<T>
{
    public WideArray<T> Wpp { get; } = new(nodes);

    public WideArray<T> Wpa { get; } = new(nodes);

    public WideArray<T> Waa { get; } = new(nodes);

    /// <summary>
    /// Whether there is an energy or a mixed term. Without one, as is usual inside the plasmapause, the matrix is
    /// tridiagonal.
    /// </summary>
    public bool CouplesEnergies { get; private set; }

    public void Load(ShellGroup<T> group, WideArray<T> g)
    {
        LocalOperator terms = group.Terms;
        CouplesEnergies = Weigh(group, terms.Dpp, g, Wpp) | Weigh(group, terms.Dpa, g, Wpa);
        Weigh(group, terms.Daa, g, Waa);
    }

    private static bool Weigh(ShellGroup<T> group, MatrixCursor d, WideArray<T> g, WideArray<T> w)
    {
        if (group.IsZero(d))
        {
            w.Span.Clear();
            return false;
        }

        group.Gather(d, w);
        for (nint i = 0; i < w.Length; i++)
        {
            w[i] *= g[i];
        }

        return true;
    }
}

using System.Runtime.CompilerServices;
using Verb.Diffusion.Local;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Positive;

/// <summary>
/// The flux through each cell face of one axis, as weights of six nodes. It is f D ∇ln f made linear about the present
/// f: near a face f is written as its fitted exponential times a rest, and only the rest is differenced. So it is exact
/// on a steep spectrum, yet linear, with the mixed term as implicit as the others. A face is stored at its lower node,
/// and its flux counts into that node.
/// </summary>
internal sealed class FittedFluxes<T>(ShellGroup<T> group, bool isEnergy)
    where T : unmanaged, IWide<T>
{
    /// <summary>Below this z, z / sinh z is taken as 1.</summary>
    private const double FlatJump = 1e-4;

    /// <summary>The whole mixed flux may go to a cell with up to this multiple of the giver's f.</summary>
    private const double MostContrast = 10;

    /// <summary>Past that contrast, the share of the normal flux that the mixed one may undo.</summary>
    private const double MostUndone = 0.75;

    private readonly LaneAxis<T> axis = isEnergy ? group.Energy : group.Angle;
    private readonly LaneAxis<T> other = isEnergy ? group.Angle : group.Energy;
    private readonly int angles = group.Angle.Size;
    private bool cleared;

    /// <summary>Nodes from the lower side of a face to the upper.</summary>
    public int Stride { get; } = isEnergy ? group.Angle.Size : 1;

    /// <summary>Nodes from one face to the next beside it.</summary>
    public int Across { get; } = isEnergy ? 1 : group.Angle.Size;

    /// <summary>
    /// For the lower node and then the upper: its neighbour before it along the face, itself, and the one after. Zero
    /// where there is no face.
    /// </summary>
    public WideArray<T> Weights { get; } = new(6 * group.Nodes);

    public void Fit(FittedAxis<T> along, FittedAxis<T> across, Coefficients<T> c, WideArray<T> f)
    {
        WideArray<T> normal = isEnergy ? c.Wpp : c.Waa;
        WideArray<T> mixed = c.Wpa;
        WideArray<T> weights = cleared ? Weights : Weights.Cleared();
        cleared = true;
        WideArray<T> z = along.Z;
        WideArray<T> rise = along.Rise;
        WideArray<T> fall = along.Fall;
        WideArray<T> slope = across.LogSlope;
        WideArray<T> derivative = across.Derivative;
        WideArray<T> gradient = across.Gradient;
        nint s = Stride;
        T orientation = 0.5 * axis.Direction * other.Direction;
        if (axis.Faces is null)
        {
            return;
        }

        int energies = isEnergy ? axis.Size - 1 : other.Size;
        int angleFaces = isEnergy ? angles : angles - 1;
        for (int j = 0; j < energies; j++)
        {
            for (int k = 0; k < angleFaces; k++)
            {
                // The face lies above node i of this axis, at node t of the other.
                int i = isEnergy ? j : k;
                int t = isEnergy ? k : j;
                nint n = j * angles + k;
                nint inward = t > 0 && t < other.Size - 1 ? 0 : other.Cells.Inward(t) * Across;
                T wNormal = AtFace(normal, n, s, inward) * T.Abs(axis.OverGap(i + 1));
                T wMixed = AtFace(mixed, n, s, inward) * orientation;

                // The rest is carried by the fitted flow, and is taken from upstream as far as that outruns its
                // diffusion.
                T carried = wNormal * z[n];
                T spread = T.Max(wNormal, T.Abs(carried + 0.5 * wMixed * (slope[n] + slope[n + s])));
                T normalFlux = (carried - spread) * rise[n] * f[n] + (carried + spread) * fall[n] * f[n + s];
                wMixed *= Unblocked(
                    normalFlux,
                    wMixed * (rise[n] * gradient[n] + fall[n] * gradient[n + s]),
                    f[n],
                    f[n + s]);

                // z / sinh z makes the difference of two fluxes exact for the exponential too.
                T size = other.Width(t) * T.IfLess(T.Abs(z[n]), FlatJump, 1, 2 * z[n] / (rise[n] - fall[n]));
                T low = size * rise[n];
                T high = size * fall[n];
                weights[6 * n] = low * wMixed * derivative[3 * n];
                weights[6 * n + 1] = low * (carried - spread + wMixed * derivative[3 * n + 1]);
                weights[6 * n + 2] = low * wMixed * derivative[3 * n + 2];
                weights[6 * n + 3] = high * wMixed * derivative[3 * (n + s)];
                weights[6 * n + 4] = high * (carried + spread + wMixed * derivative[3 * (n + s) + 1]);
                weights[6 * n + 5] = high * wMixed * derivative[3 * (n + s) + 2];
            }
        }
    }

    /// <summary>The flux into node <paramref name="n"/> from its upper neighbour, which must exist.</summary>
    public T Flux(WideArray<T> f, int n)
    {
        WideArray<T> w = Weights;
        int t = isEnergy ? n % angles : n / angles;
        int before = t > 0 ? n - Across : n;
        int after = t < other.Size - 1 ? n + Across : n;
        return w[6 * n] * f[before]
            + w[6 * n + 1] * f[n]
            + w[6 * n + 2] * f[after]
            + w[6 * n + 3] * f[before + Stride]
            + w[6 * n + 4] * f[n + Stride]
            + w[6 * n + 5] * f[after + Stride];
    }

    /// <summary>
    /// The share of the mixed flux that stands. A cell that is more than ten times smaller than its neighbour cannot
    /// feed it, as the flux is in proportion to f; so there the mixed flux may undo only most of the normal one, and no
    /// hole is dug.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Unblocked(T normalFlux, T mixedFlux, T lower, T upper)
    {
        T giver = T.Max(T.IfLess(mixedFlux, 0, lower, upper), 0);
        T taker = T.Max(T.IfLess(mixedFlux, 0, upper, lower), 0);
        return T.Min(
            (MostContrast * giver + ErrorScale.Tiny) / (taker + ErrorScale.Tiny)
                + MostUndone * T.Abs(normalFlux) / (T.Abs(mixedFlux) + ErrorScale.Tiny),
            1);
    }

    /// <summary>The mean over a face: of its two nodes, and in a half cell of their inner neighbours too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T AtFace(WideArray<T> w, nint n, nint stride, nint inward) =>
        inward == 0
            ? 0.5 * (w[n] + w[n + stride])
            : 0.375 * (w[n] + w[n + stride]) + 0.125 * (w[n + inward] + w[n + inward + stride]);
}

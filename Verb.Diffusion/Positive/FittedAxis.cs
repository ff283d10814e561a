using System.Runtime.CompilerServices;
using Verb.Diffusion.Local;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Positive;

/// <summary>
/// The exponential that f follows between each pair of neighbours along one axis, and the derivative at each node that
/// is exact for those exponentials. z is half the jump in ln f; it is stored at the lower node.
/// </summary>
internal sealed class FittedAxis<T>(int energies, int angles, bool isEnergy)
    where T : unmanaged, IWide<T>
{
    /// <summary>
    /// Steeper than this, a factor of 20 from node to node, nothing is resolved and a fit would only hold fronts back.
    /// </summary>
    private const double Steepest = 1.5;

    /// <summary>The largest change of f across a node that counts in its derivative, over f at the node.</summary>
    private const double MostChange = 20;

    /// <summary>A jump in ln f is trusted in full up to this much beyond twice its neighbours'.</summary>
    private const double TrustedExcess = 0.6;

    public int Stride { get; } = isEnergy ? angles : 1;

    public WideArray<T> Z { get; } = new WideArray<T>(energies * angles).Cleared();

    /// <summary>e^z.</summary>
    public WideArray<T> Rise { get; } = new(energies * angles);

    /// <summary>e^−z.</summary>
    public WideArray<T> Fall { get; } = new(energies * angles);

    /// <summary>The fitted slope of ln f at each node, per unit of distance in the order of the nodes.</summary>
    public WideArray<T> LogSlope { get; } = new(energies * angles);

    /// <summary>Three weights a node: of the node before it, itself, and the node after.</summary>
    public WideArray<T> Derivative { get; } = new(3 * energies * angles);

    /// <summary>That derivative of the f to which it was fitted.</summary>
    public WideArray<T> Gradient { get; } = new(energies * angles);

    public void Fit(LaneAxis<T> axis, WideArray<T> f, WideArray<T> logPsd)
    {
        if (axis.Faces is null)
        {
            LogSlope.Span.Clear();
            Derivative.Span.Clear();
            Gradient.Span.Clear();
            return;
        }

        FitJumps(axis.Size, logPsd);
        WideArray<T> z = Z;
        WideArray<T> rise = Rise;
        WideArray<T> fall = Fall;
        WideArray<T> derivative = Derivative;
        WideArray<T> slope = LogSlope;
        for (int i = 0; i < axis.Size; i++)
        {
            T over = 1 / T.Abs(axis.Gap(i) + axis.Gap(i + 1));
            T below = i > 0 ? over : 0;
            T above = i < axis.Size - 1 ? over : 0;
            nint back = i > 0 ? Stride : 0;
            nint on = i < axis.Size - 1 ? Stride : 0;
            WideArray<T> gradient = Gradient;
            nint next = isEnergy ? 1 : angles;
            nint lines = isEnergy ? angles : energies;
            for (nint n = i * Stride; lines > 0; lines--, n += next)
            {
                // ∂f = f × the fitted slope + the central difference of f over its fitted exponential.
                T fitted = 2 * (below * z[n - back] + above * z[n]);
                slope[n] = fitted;
                T before = -below * rise[n - back] * rise[n - back];
                T here = fitted + below - above;
                T after = above * fall[n] * fall[n];
                T found = before * f[n - back] + here * f[n] + after * f[n + on];

                // The mixed flux is in proportion to f, so a small f beside a large one carries little of it.
                T share = T.Min(
                    (MostChange * over * T.Max(f[n], 0) + ErrorScale.Tiny) / (T.Abs(found) + ErrorScale.Tiny),
                    1);
                derivative[3 * n] = share * before;
                derivative[3 * n + 1] = share * here;
                derivative[3 * n + 2] = share * after;
                gradient[n] = share * found;
            }
        }
    }

    /// <summary>
    /// An exponential has like jumps on either side. A jump far larger than a neighbour's is an edge, such as a zero
    /// boundary or the loss cone, where f is nearer a straight line; there the fit fades out, which leaves the central
    /// scheme.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Trusted(T jump, T before, T after)
    {
        T trust = 2 - T.Abs(jump) / (2 * T.Min(T.Abs(before), T.Abs(after)) + TrustedExcess);
        return T.Max(T.Min(0.5 * jump, Steepest), -Steepest) * T.Max(T.Min(trust, 1), 0);
    }

    private void FitJumps(int size, WideArray<T> u)
    {
        WideArray<T> z = Z;
        WideArray<T> rise = Rise;
        WideArray<T> fall = Fall;
        nint s = Stride;
        for (nint j = 0, n = 0; j < energies; j++)
        {
            for (nint k = 0; k < angles; k++, n++)
            {
                nint i = isEnergy ? j : k;
                nint before = i > 0 ? n - s : n + s;
                nint after = i < size - 2 ? n + s : n - s;
                T half =
                    i == size - 1 ? 0 : Trusted(u[n + s] - u[n], u[before + s] - u[before], u[after + s] - u[after]);
                T growth = T.Exp(half);
                z[n] = half;
                rise[n] = growth;
                fall[n] = 1 / growth;
            }
        }
    }
}

using Verb.Diffusion.Linear;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Local;

/// <summary>
/// The _LR form, which is VERB-4D's. With D⁺ and D⁻ the one-sided differences and Dᶜ their mean, a diagonal term is
/// (D⁺ W D⁻ + D⁻ W D⁺) / 2G, and the mixed terms are (Dᶜp W Dᶜα + Dᶜα W Dᶜp) / G.
/// </summary>
internal static class LeftRightStencil<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>Writes the rows of the interior nodes.</summary>
    public static void Assemble(
        ShellGroup<T> group,
        Coefficients<T> c,
        CellTerms<T> cells,
        StepWeights days,
        Stencil<T> a)
    {
        WideArray<T> g = cells.G;
        WideArray<T> wpp = c.Wpp;
        WideArray<T> wpa = c.Wpa;
        WideArray<T> waa = c.Waa;
        WideArray<T> loss = cells.Loss;
        LaneAxis<T> energy = group.Energy;
        LaneAxis<T> angle = group.Angle;

        // Nodes to the next energy and to the next angle; zero along an axis that takes no part.
        nint p = energy.Faces is null ? 0 : angle.Size;
        nint q = angle.Faces is null ? 0 : 1;
        (int firstK, int endK) = angle.Interior;
        T energyDays = days.Energy / 2;
        T angleDays = days.Angle / 2;
        T mixedDays = days.Mixed / 4;
        T lossDays = days.Loss;
        for (int j = energy.Interior.First; j < energy.Interior.End; j++)
        {
            T pLow = energy.OverGap(j);
            T pHigh = energy.OverGap(j + 1);
            T pMid = pLow - pHigh;
            for (int k = firstK; k < endK; k++)
            {
                nint n = j * angle.Size + k;
                T aLow = angle.OverGap(k);
                T aHigh = angle.OverGap(k + 1);
                T aMid = aLow - aHigh;
                T scale = -1 / g[n];
                T energyScale = energyDays * scale;
                T angleScale = angleDays * scale;
                T mixed = mixedDays * scale;

                // The diagonal terms: down and up are the neighbours in energy, left and right those in angle.
                T down = energyScale * pLow * (wpp[n - p] * pLow + wpp[n] * pHigh);
                T up = energyScale * pHigh * (wpp[n + p] * pHigh + wpp[n] * pLow);
                T left = angleScale * aLow * (waa[n - q] * aLow + waa[n] * aHigh);
                T right = angleScale * aHigh * (waa[n + q] * aHigh + waa[n] * aLow);

                // The mixed terms, which reach the four corners too.
                T wDown = mixed * wpa[n - p];
                T wUp = mixed * wpa[n + p];
                T wLeft = mixed * wpa[n - q];
                T wRight = mixed * wpa[n + q];
                T wHere = mixed * wpa[n];

                // The row of 1 − days × operator, by steps in energy and in angle.
                a[n, -1, -1] = pLow * aLow * (wDown + wLeft);
                a[n, -1, 0] = down - pLow * aMid * (wDown + wHere);
                a[n, -1, 1] = -pLow * aHigh * (wDown + wRight);
                a[n, 0, -1] = left - pMid * aLow * (wHere + wLeft);
                a[n, 0, 0] = 1 + lossDays * loss[n] - (down + up + left + right) + pMid * aMid * (wHere + wHere);
                a[n, 0, 1] = right + pMid * aHigh * (wHere + wRight);
                a[n, 1, -1] = -pHigh * aLow * (wUp + wLeft);
                a[n, 1, 0] = up + pHigh * aMid * (wUp + wHere);
                a[n, 1, 1] = pHigh * aHigh * (wUp + wRight);
            }
        }
    }
}

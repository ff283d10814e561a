using Verb.Diffusion.Linear;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Local;

/// <summary>
/// The _C form: differences of the fluxes through the cell faces, with W there the mean of its two nodes. Next to a
/// slope condition the mixed part of the flux is left out, so that a zero slope lets nothing through.
/// </summary>
internal static class CentralStencil<T>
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
        for (int j = energy.Interior.First; j < energy.Interior.End; j++)
        {
            T overP = p == 0 ? 0 : 1 / (energy.Gap(j) + energy.Gap(j + 1));
            T mixesDown = Mixes(energy, j);
            T mixesUp = Mixes(energy, j + 1);
            for (int k = firstK; k < endK; k++)
            {
                nint n = j * angle.Size + k;
                T overA = q == 0 ? 0 : 1 / (angle.Gap(k) + angle.Gap(k + 1));
                T scale = -1 / g[n];
                T energyScale = days.Energy * scale * overP;
                T angleScale = days.Angle * scale * overA;
                T mixed = days.Mixed / 2 * scale * overP * overA;

                // The diagonal terms: down and up are the neighbours in energy, left and right those in angle.
                T down = energyScale * energy.OverGap(j) * (wpp[n - p] + wpp[n]);
                T up = energyScale * energy.OverGap(j + 1) * (wpp[n + p] + wpp[n]);
                T left = angleScale * angle.OverGap(k) * (waa[n - q] + waa[n]);
                T right = angleScale * angle.OverGap(k + 1) * (waa[n + q] + waa[n]);

                // The mixed terms, which reach the four corners too.
                T wDown = mixesDown * mixed * (wpa[n - p] + wpa[n]);
                T wUp = mixesUp * mixed * (wpa[n + p] + wpa[n]);
                T wLeft = Mixes(angle, k) * mixed * (wpa[n - q] + wpa[n]);
                T wRight = Mixes(angle, k + 1) * mixed * (wpa[n + q] + wpa[n]);

                // The row of 1 − days × operator, by steps in energy and in angle.
                a[n, -1, -1] = wDown + wLeft;
                a[n, -1, 0] = down - (wRight - wLeft);
                a[n, -1, 1] = -(wDown + wRight);
                a[n, 0, -1] = left - (wUp - wDown);
                a[n, 0, 0] = 1 + days.Loss * loss[n] - (down + up + left + right);
                a[n, 0, 1] = right + (wUp - wDown);
                a[n, 1, -1] = -(wUp + wLeft);
                a[n, 1, 0] = up + (wRight - wLeft);
                a[n, 1, 1] = wUp + wRight;
            }
        }
    }

    /// <summary>One where the flux between nodes i − 1 and i has a mixed part, else zero.</summary>
    public static T Mixes(LaneAxis<T> axis, int i) =>
        axis.Faces is { } faces && ((i == 1 && faces.Lower.IsSlope) || (i == axis.Size - 1 && faces.Upper.IsSlope))
            ? 0
            : 1;
}

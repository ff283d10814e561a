using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Verb.Grid.Lanes;

namespace Verb.Modules.Lattice;

/// <summary>The vector loops of a leapfrog step. Lengths are whole numbers of vectors, and <see cref="FieldArrays"/> has room for the loads past a row's ends.</summary>
internal static class Stencil
{
    /// <summary>v += pull f, then f += step v.</summary>
    public static void Drift(Span<double> values, Span<double> rates, double pull, double step)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            Drift<Wide8>(values, rates, pull, step);
        }
        else
        {
            Drift<WideN>(values, rates, pull, step);
        }
    }

    /// <summary>v += tension Δf - step ∂V/∂f on a run of rows, where Δ sums the differences from the neighbours. Returns Σ f Δf.</summary>
    public static double Kick(Box box, int start, Span<double> values, Span<double> rates, Span<double> slopes, double tension, double step) => Vector512.IsHardwareAccelerated
        ? Kick<Wide8>(box, start, values, rates, slopes, tension, -step)
        : Kick<WideN>(box, start, values, rates, slopes, tension, -step);

    /// <summary>The lanes that start some nodes on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(ref double origin, nint nodes) => ref Unsafe.As<double, T>(ref Unsafe.Add(ref origin, nodes));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Drift<T>(Span<double> values, Span<double> rates, T pull, T step)
        where T : unmanaged, IWide<T>
    {
        Span<T> f = MemoryMarshal.Cast<double, T>(values), v = MemoryMarshal.Cast<double, T>(rates)[..f.Length];
        for (int i = 0; i < f.Length; i++)
        {
            T here = f[i], rate = T.MultiplyAdd(pull, here, v[i]);
            v[i] = rate;
            f[i] = T.MultiplyAdd(step, rate, here);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Kick<T>(Box box, int start, Span<double> values, Span<double> rates, Span<double> slopes, double tension, double minusStep)
        where T : unmanaged, IWide<T>
    {
        // Along an axis that the box lacks, a row is its own neighbour and adds nothing.
        int nodes = box.Nodes, down = box.Neighbour(start, 2, -1) - start, up = box.Neighbour(start, 2, 1) - start, alongY = box.Dimensions > 1 ? (nodes - 1) * nodes : 0;
        T tensions = tension, steps = minusStep, minusSix = -6, sum = default;
        for (int row = start; row < start + slopes.Length; row += nodes)
        {
            ref double f = ref values[row], v = ref rates[row], slope = ref slopes[row - start], below = ref values[row + down], above = ref values[row + up];
            ref double south = ref values[(row & ~alongY) | ((row - nodes) & alongY)], north = ref values[(row & ~alongY) | ((row + nodes) & alongY)];
            T west = T.WithLane(At<T>(ref f, -1), 0, Unsafe.Add(ref f, nodes - 1));
            for (nint i = 0; i < nodes; i += T.Lanes)
            {
                T here = At<T>(ref f, i), east = At<T>(ref f, i + 1);
                if (i + T.Lanes == nodes)
                {
                    east = T.WithLane(east, T.Lanes - 1, f);
                }

                T difference = T.MultiplyAdd(minusSix, here, west + east + (At<T>(ref south, i) + At<T>(ref north, i)) + (At<T>(ref below, i) + At<T>(ref above, i)));
                sum = T.MultiplyAdd(here, difference, sum);
                At<T>(ref v, i) = T.MultiplyAdd(tensions, difference, T.MultiplyAdd(steps, At<T>(ref slope, i), At<T>(ref v, i)));
                west = At<T>(ref f, i + T.Lanes - 1);
            }
        }

        return T.QuickSum(sum);
    }
}

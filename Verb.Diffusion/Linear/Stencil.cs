using System.Runtime.CompilerServices;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Linear;

/// <summary>A nine-point matrix on the energies and angles of a shell, one shell to a lane.</summary>
internal readonly struct Stencil<T>(int energies, int angles)
    where T : unmanaged, IWide<T>
{
    public WideArray<T> Entries { get; } = new(9L * energies * angles);

    /// <summary>
    /// In the row of <paramref name="node"/>, the weight of the node that lies dj energies and dk angles away.
    /// </summary>
    public ref T this[nint node, int dj, int dk]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Entries[9 * node + Stencil.Slot(dj, dk)];
    }

    /// <summary>Makes a row that of the identity.</summary>
    public void Reset(nint node)
    {
        for (int slot = 0; slot < 9; slot++)
        {
            Entries[9 * node + slot] = slot == Stencil.Slot(0, 0) ? 1 : 0;
        }
    }
}

internal static class Stencil
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Slot(int dj, int dk) => 4 + 3 * dj + dk;
}

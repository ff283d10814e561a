using System.Runtime.CompilerServices;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Convection;

/// <summary>
/// The volume of phase space on which the conservative scheme moves particles, in units of G times a cell.
/// </summary>
internal static class Carrier
{
    /// <summary>Of G. It is reached only where the velocity jumps from node to node.</summary>
    private const double LeastShare = 0.25;

    /// <summary>
    /// The flow through a face from that at the four nodes around it. Differences of these are the derivative at the
    /// nodes to fourth order, so a flow without divergence has next to none on the grid.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T OnFace<T>(T farBefore, T before, T after, T farAfter)
        where T : unmanaged, IWide<T> => (7 * (before + after) - (farBefore + farAfter)) * (1.0 / 12);

    /// <summary>The carrier before a sweep that passes through G halfway, which makes the sweep second order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Before<T>(T jacobian, T entering, T leaving)
        where T : unmanaged, IWide<T> => T.Max(jacobian + 0.5 * (leaving - entering), LeastShare * jacobian);
}

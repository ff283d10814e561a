using System.Runtime.CompilerServices;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Positive;

/// <summary>
/// What an error is measured against. f spans tens of decades, so errors are relative; but a node counts less once it
/// is far smaller than its neighbours, as in the loss cone or ahead of a front that the grid cannot resolve.
/// </summary>
internal static class ErrorScale
{
    /// <summary>
    /// A node below this share of the peak at its energy counts less, and so does a fall by more than this from
    /// node to node.
    /// </summary>
    public const double SmallShare = 0.03;

    /// <summary>Below this share of the peak of a shell or a line, nothing counts.</summary>
    public const double Negligible = 1e-16;

    /// <summary>Keeps 0/0 away.</summary>
    public const double Tiny = 1e-280;

    /// <summary>The square of a relative error, which counts as 1 at most. A NaN stays one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Square<T>(T error, T size)
        where T : unmanaged, IWide<T>
    {
        T relative = T.Abs(error) / size;
        return T.IfLess(1, relative, 1, relative * relative);
    }

    /// <summary>
    /// Turns the largest value of each row into the amount that is added to each of its nodes' sizes.
    /// </summary>
    public static void Envelope<T>(Span<T> rows)
        where T : unmanaged, IWide<T>
    {
        T peak = rows[0];
        for (int j = 1; j < rows.Length; j++)
        {
            peak = T.Max(peak, rows[j]);
            rows[j] = T.Max(rows[j], SmallShare * rows[j - 1]);
        }

        T above = 0;
        for (int j = rows.Length - 1; j >= 0; j--)
        {
            above = T.Max(SmallShare * T.Max(rows[j], above), Negligible * peak + Tiny);
            rows[j] = above;
        }
    }
}

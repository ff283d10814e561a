using System.Runtime.CompilerServices;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Positive;

/// <summary>
/// The integrator of the positive method: four backward Euler steps y1 to y4 with one matrix, and then a correction by
/// their backward differences, y4 − 2∇²y4 − (4/3)∇³y4. That matches the exponential to third order, damps stiff modes
/// to nothing, and never changes the sign of a decaying one.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct QuarterSteps<T>(T y1, T y2, T y3, T y4)
    where T : unmanaged, IWide<T>
{
    private const double FourThirds = 4.0 / 3;

    private readonly T last = y4;
    private readonly T sum = y1 + y2 + y3 + y4;
    private readonly T first = y4 - y3;
    private readonly T second = y4 - y3 - (y3 - y2);
    private readonly T third = y4 - y1 - 3 * (y3 - y2);

    public T Result
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => last - 2 * second - FourThirds * third;
    }

    /// <summary>The state whose fluxes, over the whole step, lead exactly to the result.</summary>
    public T Mean
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => 0.25 * (sum - 2 * first - FourThirds * second);
    }

    /// <summary>The error that the result would have without its last term.</summary>
    public T Error
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => FourThirds * third;
    }

    /// <summary>
    /// The least that a node may end with. Stopping all its outflow would leave it the old value, so this can always be
    /// met; and a decaying mode ends above a third of y4, so it holds back nothing that is resolved. Where y4 is
    /// negative its size is still the best guess of the scale of f, and unlike zero it has a logarithm.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Least(T old) => T.Max(T.Min(old, 0.25 * T.Abs(last)), 0);
}

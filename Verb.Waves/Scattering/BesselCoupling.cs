using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics;
using static System.Runtime.Intrinsics.Vector256;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace Verb.Waves.Scattering;

/// <summary>
/// The square of a J(n − 1, x) + b J(n, x) + c J(n + 1, x), from a table. At large x it swings faster than any
/// quadrature follows and the swings cancel in the integral, so its mean over a swing takes over.
/// </summary>
internal sealed class BesselCoupling
{
    private const int RowsPerUnit = 32;

    /// <summary>Two whole swings, over which the error of the change-over cancels too.</summary>
    private const float ChangeOver = MathF.Tau;

    /// <summary>The swings begin near x = |n|, and Debye's form holds from about this multiple of it.</summary>
    private const float PastTurningPoint = 1.25f;

    private readonly float[] table;
    private readonly int highest;
    private readonly int width;
    private readonly float resolved;
    private readonly float end;

    /// <param name="highest">The largest |n|.</param>
    /// <param name="resolved">How far beyond their beginning the quadrature follows the swings in x.</param>
    public BesselCoupling(int highest, float resolved)
    {
        this.highest = highest;
        this.resolved = resolved;
        width = 2 * highest + 4;
        end = PastTurningPoint * highest + resolved + ChangeOver;
        table = new float[((int)(end * RowsPerUnit) + 2) * width];
        for (int row = 0; row < table.Length / width; row++)
        {
            for (int n = 0, zero = row * width + highest + 1; n <= highest + 1; n++)
            {
                table[zero + n] = (float)SpecialFunctions.BesselJ(n, (double)row / RowsPerUnit);
                table[zero - n] = n % 2 == 0 ? table[zero + n] : -table[zero + n];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Floats Squared(Floats n, Floats x, Floats a, Floats b, Floats c)
    {
        Floats place = MinNative(x, Create(end)) * RowsPerUnit;
        Floats row = Floor(place);
        Vector256<int> at = ConvertToInt32Native(row * width + n + Create((float)highest));
        Quad j = Quad.Lerp(Quad.Gather(table, at), Quad.Gather(table, at + Create(width)), place - row);
        Floats sum = a * j.A + b * j.B + c * j.C;
        Floats meanShare = (x - PastTurningPoint * Abs(n) - Create(resolved)) * (1 / ChangeOver);
        return GreaterThanAny(meanShare, Floats.Zero)
            ? ConditionalSelect(
                GreaterThan(meanShare, Floats.Zero),
                Lerp(sum * sum, Mean(n, x, a, b, c), MinNative(meanShare, Floats.One)),
                sum * sum)
            : sum * sum;
    }

    /// <summary>From J(n ∓ 1) = n J/x ± J′ and Debye's form of J.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats Mean(Floats n, Floats x, Floats a, Floats b, Floats c)
    {
        Floats ratio = n / x;
        Floats rest = Floats.One - ratio * ratio;
        Floats ofValue = (a + c) * ratio + b;
        Floats ofSlope = a - c;
        return (ofValue * ofValue + rest * ofSlope * ofSlope) / (MathF.PI * x * Sqrt(rest));
    }
}

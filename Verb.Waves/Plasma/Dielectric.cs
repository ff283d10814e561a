using System.Runtime.CompilerServices;
using static System.Runtime.Intrinsics.Vector256;
using Doubles = System.Runtime.Intrinsics.Vector256<double>;

namespace Verb.Waves.Plasma;

/// <summary>Stix's dielectric elements, or their derivatives.</summary>
[Experimental("VerbInternal")]
public readonly record struct Stix(double R, double L, double P)
{
    public double S => (R + L) / 2;

    public double D => (R - L) / 2;
}

/// <summary>Plane waves, one in each lane. The electric field is in units of c times the magnetic amplitude.</summary>
/// <param name="Wavenumber">In equatorial gyrofrequencies over c; NaN when the wave does not propagate.</param>
/// <param name="WavenumberSlope">Its derivative in frequency, at a fixed wave normal.</param>
/// <param name="Right">The right-handed part of the electric field.</param>
/// <param name="Left">The left-handed part.</param>
/// <param name="Parallel">The part along the background field.</param>
[Experimental("VerbInternal")]
public readonly record struct PlaneWaves(
    Doubles Wavenumber,
    Doubles WavenumberSlope,
    Doubles Right,
    Doubles Left,
    Doubles Parallel);

/// <summary>The response of a cold plasma at one frequency, and the waves that it carries (Stix 1962).</summary>
/// <param name="Frequency">In equatorial electron gyrofrequencies.</param>
/// <param name="Value">The dielectric elements.</param>
/// <param name="Slope">Their derivatives in frequency.</param>
/// <param name="Band">The number of gyrofrequencies below this frequency.</param>
[Experimental("VerbInternal")]
public readonly record struct Dielectric(double Frequency, Stix Value, Stix Slope, int Band)
{
    /// <summary>
    /// The tangent of a mode's resonance cone; infinite where there is no cone, or it is the other mode's.
    /// </summary>
    public double ConeTangent(WaveMode mode) =>
        Value.P * Value.S < 0 && (Value.P * Value.D < 0) == mode.IsRightHanded()
            ? Math.Sqrt(-Value.P / Value.S)
            : double.PositiveInfinity;

    public bool PropagatesAlongTheField(WaveMode mode) => (mode.IsRightHanded() ? Value.R : Value.L) > 0;

    /// <summary>
    /// The root of A n⁴ − B n² + C = 0 that becomes R (whistler) or L (EMIC) as the wave normal turns along the field.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PlaneWaves Waves(WaveMode mode, Doubles sin, Doubles cos)
    {
        double r = Value.R;
        double l = Value.L;
        double p = Value.P;
        double s = Value.S;
        double d = Value.D;
        double hand = mode.IsRightHanded() ? 1 : -1;

        // n² = (B ± F) / 2A. F² = B² − 4AC is written as a sum of squares, in which nothing cancels.
        Doubles sin2 = sin * sin;
        Doubles cos2 = cos * cos;
        Doubles across = (r * l - p * s) * sin2;
        Doubles along = 2 * p * d * cos;
        Doubles a = s * sin2 + p * cos2;
        Doubles b = r * l * sin2 + p * s * (Doubles.One + cos2);
        Doubles root = CopySign(Sqrt(across * across + along * along), hand * along);
        Doubles n2 = (b + root) / (2 * a);
        Doubles n = Sqrt(n2);

        // The derivative of the dispersion relation in frequency gives that of n, and so the group velocity.
        double rlSlope = Slope.R * l + r * Slope.L;
        double cSlope = Slope.P * r * l + p * rlSlope;
        Doubles aSlope = Slope.S * sin2 + Slope.P * cos2;
        Doubles bSlope = rlSlope * sin2 + (Slope.P * s + p * Slope.S) * (Doubles.One + cos2);
        Doubles nSlope = (bSlope * n2 - aSlope * n2 * n2 - Create(cSlope)) / (2 * n * root);

        // E = (x, i y, z). Its sign keeps the mode's own part positive, so that neighbouring waves can be interpolated.
        Doubles x = n2 - Create(s);
        Doubles y = Create(d);
        Doubles z = x * n2 * sin * cos / (n2 * sin2 - Create(p));
        Doubles transverse = x * cos - z * sin;
        Doubles scale = CopySign(Doubles.One / Sqrt(2 * n2 * (y * y + transverse * transverse)), x + hand * y);
        return new PlaneWaves(n * Frequency, n + Frequency * nSlope, scale * (x + y), scale * (x - y), scale * 2 * z);
    }
}

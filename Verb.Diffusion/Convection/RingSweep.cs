using System.Runtime.CompilerServices;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Convection;

/// <summary>
/// The conservative scheme along P, on G f, with the losses and sources. Each lane of a ring first moves by a whole
/// number of cells, which is exact, and a sweep does the rest. Losses and sources are their means along that shift, so
/// a narrow one is not jumped over; half acts before the sweep and half after it.
/// </summary>
internal sealed class RingSweep<T>(ConvectionOperator terms, int sectors, WideArray<T> volumeOverJacobian)
    where T : unmanaged, IWide<T>
{
    private const int First = ConservativeLine<T>.First;

    /// <summary>Below this, (1 − e⁻ˣ)/x comes from its series.</summary>
    private const double SmallExponent = 1e-5;

    private readonly int rings = terms.Shape.Ls;
    private readonly int firstRing = terms.Ends is null ? 0 : 1;
    private readonly bool hasRates = terms.Loss.Values.Length + terms.Source.Values.Length > 0;
    private readonly ConservativeLine<T> line = new(sectors, periodic: true);

    // These go ring by ring, with room for the face that closes each.
    private readonly NinthOrderFaces<T> faces = new(terms.Shape.Ls * (sectors + 1));
    private readonly WideArray<T> donor = new(terms.Shape.Ls * (sectors + 1));
    private readonly WideArray<T> overCarrier = new(terms.Shape.Ls * (sectors + 1));
    private readonly WideArray<T> survival = new(terms.Shape.Ls * (sectors + 1));
    private readonly WideArray<T> supplied = new(terms.Shape.Ls * (sectors + 1));
    private readonly WideArray<T> suppliedAndLeft = new(terms.Shape.Ls * (sectors + 1));

    /// <summary>The whole cells by which each lane of each ring moves.</summary>
    private readonly WideArray<T> shifts = new WideArray<T>(terms.Shape.Ls).Cleared();

    // These hold one ring.
    private readonly WideArray<T> carried = new(sectors + 1);
    private readonly WideArray<T> values = new(sectors);
    private readonly WideArray<T> sums = new(sectors);
    private readonly WideArray<T> shifted = new(sectors);

    public void Prepare(T days, WideArray<T> velocity, WideArray<T> jacobian, WideArray<T> loss, WideArray<T> source)
    {
        for (int r = firstRing; r < rings - firstRing; r++)
        {
            if (terms.Turns)
            {
                FindCarried(r, days * (1 / terms.Terms.SectorStep), velocity, jacobian);
                PrepareFaces(r, jacobian);
            }

            if (hasRates)
            {
                PrepareRates(r, 0.5 * days, jacobian, loss, source);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(WideArray<T> plane, ref DriftFlows<T> gained)
    {
        WideArray<T> particles = line.Particles;
        WideArray<T> ratio = line.Ratio;
        WideArray<T> inverse = overCarrier;
        for (int r = firstRing; r < rings - firstRing; r++)
        {
            int start = r * (sectors + 1);
            Shift(plane, r, rings, shifts[r], particles, First);
            Decay(r, ref gained);
            if (terms.Turns)
            {
                for (nint p = 0; p < sectors; p++)
                {
                    ratio[First + p] = particles[First + p] * inverse[start + p];
                }

                line.Sweep(faces, donor, start);
            }

            Decay(r, ref gained);
            for (nint p = 0, i = r; p < sectors; p++, i += rings)
            {
                plane[i] = particles[First + p];
            }
        }
    }

    private int Wrap(int sector) => (sector % sectors + sectors) % sectors;

    /// <summary>Copies a ring, with each lane turned forward by its own number of cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shift(WideArray<T> from, int first, int stride, T cells, WideArray<T> to, int at)
    {
        bool alike = Wide.Largest(cells) == -Wide.Largest(-cells);
        nint end = first + sectors * stride;
        for (int lane = 0; lane < (alike ? 1 : T.Lanes); lane++)
        {
            nint i = first + Wrap(-(int)Wide.Lane(cells, lane)) * stride;
            for (nint p = at; p < at + sectors; p++)
            {
                if (alike)
                {
                    to[p] = from[i];
                }
                else
                {
                    to.At(p, lane) = from.At(i, lane);
                }

                i = i + stride < end ? i + stride : first;
            }
        }
    }

    /// <summary>The carrier that crosses each face in a sub-step, and the shift that is nearest to them all.</summary>
    private void FindCarried(int r, T daysPerSector, WideArray<T> velocity, WideArray<T> jacobian)
    {
        T lowest = double.PositiveInfinity;
        T highest = double.NegativeInfinity;
        for (int p = 0, i = r; p < sectors; p++, i += rings)
        {
            T cells = daysPerSector * velocity[i];
            lowest = T.Min(lowest, cells);
            highest = T.Max(highest, cells);
            values[p] = cells * jacobian[i];
        }

        for (int p = 0; p <= sectors; p++)
        {
            carried[p] = Carrier.OnFace(values[Near(p - 2)], values[Near(p - 1)], values[Near(p)], values[Near(p + 1)]);
        }

        for (int lane = 0; lane < T.Lanes; lane++)
        {
            shifts.At(r, lane) = Math.Round(Wide.Lane(lowest + highest, lane) / 2);
        }
    }

    /// <summary>Wraps a sector that is at most one turn off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Near(int sector)
    {
        if (sector < 0)
        {
            return sector + sectors;
        }

        return sector < sectors ? sector : sector - sectors;
    }

    /// <summary>What is left for the sweep, once the shift has taken whole cells through each face.</summary>
    private void PrepareFaces(int r, WideArray<T> jacobian)
    {
        for (int p = 0; p < sectors; p++)
        {
            values[p] = Carrier.Before(jacobian[p * rings + r], carried[p], carried[p + 1]);
        }

        SumOverShift(shifts[r]);
        Shift(values, 0, 1, shifts[r], shifted, 0);
        int start = r * (sectors + 1);
        for (int face = 0; face <= sectors; face++)
        {
            int p = Near(face);
            T rest = carried[p] - sums[p];
            donor[start + face] = T.IfLess(rest, 0, shifted[p], shifted[Near(p - 1)]);
            faces.Set(start + face, rest / donor[start + face]);
            overCarrier[start + face] = 1 / shifted[p];
        }
    }

    /// <summary>
    /// Sums the values of the cells that the shift takes through each lower face; negative if backward.
    /// </summary>
    private void SumOverShift(T cells)
    {
        sums.Span.Clear();
        int forward = (int)Wide.Largest(cells);
        int backward = (int)Wide.Largest(-cells);
        for (int k = Math.Min(-backward, 0); k < Math.Max(forward, 0); k++)
        {
            T counts = k < 0 ? T.IfLess(cells, k + 0.5, -1, 0) : T.IfLess(k + 0.5, cells, 1, 0);
            for (int p = 0, from = Wrap(-1 - k); p < sectors; p++, from = Near(from + 1))
            {
                sums[p] += counts * values[from];
            }
        }
    }

    /// <summary>Replaces each value by its mean along the shift that ends on its node, by the trapezoid rule.</summary>
    private void AverageOverShift(T cells)
    {
        SumOverShift(cells);
        for (int p = 0; p < sectors; p++)
        {
            values[p] = T.IfLess(T.Abs(cells), 0.5, values[p], (sums[p] + sums[Near(p + 1)]) / (2 * cells));
        }
    }

    private void PrepareRates(int r, T days, WideArray<T> jacobian, WideArray<T> loss, WideArray<T> source)
    {
        int start = r * (sectors + 1);
        for (int p = 0, i = r; p < sectors; p++, i += rings)
        {
            values[p] = days * jacobian[i] * source[i];
        }

        AverageOverShift(shifts[r]);
        for (int p = 0, i = r; p < sectors; p++, i += rings)
        {
            supplied[start + p] = values[p];
            values[p] = days * loss[i];
        }

        AverageOverShift(shifts[r]);
        for (int p = 0; p < sectors; p++)
        {
            T exponent = values[p];
            T left = T.Exp(-exponent);
            T meanLeft = T.IfLess(T.Abs(exponent), SmallExponent, 1 - 0.5 * exponent, (1 - left) / exponent);
            survival[start + p] = left;
            suppliedAndLeft[start + p] = supplied[start + p] * meanLeft;
        }
    }

    /// <summary>Half a sub-step of the losses and sources, solved exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decay(int r, ref DriftFlows<T> gained)
    {
        if (!hasRates)
        {
            return;
        }

        WideArray<T> particles = line.Particles;
        T lost = 0;
        T added = 0;
        for (nint p = 0, i = r, at = r * (sectors + 1); p < sectors; p++, i += rings, at++)
        {
            T before = particles[First + p];
            T kept = before * survival[at];
            particles[First + p] = kept + suppliedAndLeft[at];
            lost += volumeOverJacobian[i] * (kept - before + (suppliedAndLeft[at] - supplied[at]));
            added += volumeOverJacobian[i] * supplied[at];
        }

        gained.Loss += lost;
        gained.Source += added;
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Verb.Grid.Lanes;

namespace Verb.Modules.Lattice;

/// <summary>Evaluates a polynomial on four vectors of nodes at a time, which spreads the cost of walking its terms and keeps four products in flight.</summary>
internal sealed class PolynomialRuns<T>(PolynomialModel model, FieldArrays fields, double scaleFactor) : NodeRuns(model, fields, scaleFactor)
    where T : unmanaged, IWide<T>
{
    private readonly Monomial[] value = Frozen(model.Value, scaleFactor);
    private readonly Monomial[][] first = Array.ConvertAll(model.First, terms => Frozen(terms, scaleFactor));
    private readonly PolynomialModel model = model;

    /// <inheritdoc/>
    public override double SumPotential(int start, int count) => Evaluate(value, start, count, []);

    /// <inheritdoc/>
    public override double SumSecondDerivative(int field, int start, int count) => Evaluate(Frozen(model.Second[field], ScaleFactor), start, count, []);

    /// <inheritdoc/>
    public override void Derivatives(int field, int start, Span<double> into) => Evaluate(first[field], start, into.Length, MemoryMarshal.Cast<double, T>(into));

    private static Monomial[] Frozen(Monomial[] terms, double scaleFactor) => Array.ConvertAll(terms, term => new Monomial(term.CoefficientAt(scaleFactor), 0, term.Factors));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Evaluate(Monomial[] terms, int start, int count, Span<T> into)
    {
        ref double origin = ref Fields[0][start];
        nint stride = Fields.Stride;
        T total = default;
        for (int i = 0; i < count / T.Lanes; i += 4)
        {
            T s0 = default, s1 = default, s2 = default, s3 = default;
            ref double block = ref Unsafe.Add(ref origin, i * T.Lanes);
            foreach (ref readonly Monomial term in terms.AsSpan())
            {
                T p0 = term.Coefficient, p1 = p0, p2 = p0, p3 = p0;
                foreach (int factor in term.Factors)
                {
                    ref T f = ref Stencil.At<T>(ref block, factor * stride);
                    p0 *= f;
                    p1 *= Unsafe.Add(ref f, 1);
                    p2 *= Unsafe.Add(ref f, 2);
                    p3 *= Unsafe.Add(ref f, 3);
                }

                s0 += p0;
                s1 += p1;
                s2 += p2;
                s3 += p3;
            }

            if (into.IsEmpty)
            {
                total += s0 + s1 + (s2 + s3);
            }
            else
            {
                (into[i + 3], into[i + 2], into[i + 1], into[i]) = (s3, s2, s1, s0);
            }
        }

        return T.QuickSum(total);
    }
}

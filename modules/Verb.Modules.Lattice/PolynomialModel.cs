using System.Runtime.Intrinsics;
using Verb.Grid.Lanes;

namespace Verb.Modules.Lattice;

/// <summary>One term of a potential: a coefficient times a power of each field.</summary>
/// <param name="Coefficient">In program units, at a = 1.</param>
/// <param name="Powers">One for each field, 0 or more.</param>
public sealed record Term(double Coefficient, params IReadOnlyList<int> Powers);

/// <summary>A polynomial potential. It supplies the derivatives and each term's power of the scale factor, and runs vectorised.</summary>
public sealed class PolynomialModel : FieldModel
{
    /// <summary>Takes at least one term. All list the same number of powers, which is the number of fields.</summary>
    public PolynomialModel(ProgramUnits units, params IReadOnlyList<Term> terms)
        : base(units, terms.Count > 0 ? terms[0].Powers.Count : 0)
    {
        if (terms.Any(term => term.Powers.Count != FieldCount || term.Powers.Any(power => power < 0) || !double.IsFinite(term.Coefficient)))
        {
            throw new ArgumentException($"expected a finite coefficient and {FieldCount} powers of 0 or more in each term", nameof(terms));
        }

        Value = [.. terms.Select(term => new Monomial(
            term.Coefficient, 2 * units.R - 2 * units.S - units.R * term.Powers.Sum(), [.. term.Powers.SelectMany((power, field) => Enumerable.Repeat(field, power))]))];
        First = [.. Enumerable.Range(0, FieldCount).Select(field => Monomial.Differentiate(Value, field))];
        Second = [.. First.Select(Monomial.Differentiate)];
    }

    internal Monomial[] Value { get; }

    internal Monomial[][] First { get; }

    internal Monomial[][] Second { get; }

    /// <summary>V = λφ⁴/4 + g²φ²χ²/2, the two-field model of preheating. The defaults are LATTICEEASY's.</summary>
    /// <param name="lambda">λ.</param>
    /// <param name="couplingRatio">g²/λ.</param>
    /// <param name="initialField">The first φ, in Planck masses.</param>
    public static PolynomialModel Preheating(double lambda = 9e-14, double couplingRatio = 200, double initialField = 0.342) =>
        new(ProgramUnits.ForLeadingTerm(4, lambda, initialField), new Term(0.25, 4, 0), new Term(couplingRatio / 2, 2, 2));

    /// <inheritdoc/>
    public override double Potential(ReadOnlySpan<double> values, double scaleFactor) => Monomial.Sum(Value, values, scaleFactor);

    /// <inheritdoc/>
    public override double Derivative(int field, ReadOnlySpan<double> values, double scaleFactor) => Monomial.Sum(First[field], values, scaleFactor);

    /// <inheritdoc/>
    public override double SecondDerivative(int field, ReadOnlySpan<double> values, double scaleFactor) => Monomial.Sum(Second[field], values, scaleFactor);

    internal override NodeRuns OverRuns(FieldArrays fields, double scaleFactor) =>
        Vector512.IsHardwareAccelerated && fields.RunLength >= 4 * Wide8.Lanes ? new PolynomialRuns<Wide8>(this, fields, scaleFactor)
        : fields.RunLength >= 4 * WideN.Lanes ? new PolynomialRuns<WideN>(this, fields, scaleFactor)
        : base.OverRuns(fields, scaleFactor);
}

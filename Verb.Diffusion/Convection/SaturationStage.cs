using Verb.Boundary;
using Verb.Diffusion.Budget;

namespace Verb.Diffusion.Convection;

/// <summary>Caps f at the saturation density, or works out the source that the rest of the step will add.</summary>
/// <param name="mesh">The grid.</param>
/// <param name="terms">The rule and the density.</param>
/// <param name="unlimited">The source that the problem gives.</param>
/// <param name="source">Receives the source of this step; null for a cap.</param>
/// <param name="budget">Takes what a cap removes.</param>
[Experimental("VerbInternal")]
public sealed class SaturationStage(
    Mesh mesh,
    SaturationTerms terms,
    UpdatableMatrix? unlimited,
    ComputedData? source,
    CellBudget budget
) : IBuiltInStage
{
    /// <summary>What VERB-4D leaves of a source that has stopped.</summary>
    private const double LeastSource = 1e-21;

    private readonly CurrentField density = new(mesh.OpenField(terms.Density));
    private readonly CurrentField timescale = new(mesh.OpenField(terms.Timescale));
    private readonly CurrentField given =
        new(mesh.OpenField(terms.Kind == SaturationKind.LimitSource ? unlimited : null));

    public void Update(double day)
    {
        density.Update(day);
        timescale.Update(day);
        given.Update(day);
    }

    public void Advance(double[] f, double stepDays)
    {
        if (source is null)
        {
            Cap(f);
            return;
        }

        for (int node = 0; node < f.Length; node++)
        {
            double room = density[node] - f[node];
            if (terms.Kind == SaturationKind.Refill)
            {
                source.Values[node] = Math.Max(room / timescale[node], LeastSource);
            }
            else
            {
                source.Values[node] = room > 0 ? given[node] : LeastSource;
            }
        }

        source.NoteChange();
    }

    private void Cap(double[] f)
    {
        double removed = 0;
        for (int node = 0; node < f.Length; node++)
        {
            if (f[node] > density[node])
            {
                double volume = budget.AllAreas[node] * budget.ShellWeights[node / mesh.Shape.NodesPerShell];
                removed += volume * (f[node] - density[node]);
                f[node] = density[node];
            }
        }

        budget.Totals.Add(Flow.Saturation, -removed);
    }
}

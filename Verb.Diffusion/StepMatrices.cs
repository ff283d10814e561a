using Verb.Boundary;
using Verb.Diffusion.Local;
using Verb.Grid;

namespace Verb.Diffusion;

/// <summary>
/// The three implicit steps of a split method, as matrices for a filter outside Verb. The solvers do not use them: they
/// keep the same rows in lanes. The mixed terms are in none of the three.
/// </summary>
/// <param name="mesh">The dipole's grids.</param>
/// <param name="initialPsd">What a held boundary keeps.</param>
/// <param name="method">Chooses between the _C and the _LR form.</param>
/// <param name="stepDays">The length of the step.</param>
[Experimental("VerbInternal")]
public sealed class StepMatrices(Mesh mesh, double[] initialPsd, Method method, double stepDays)
{
    private readonly Shape shape = mesh.Shape;
    private readonly BeltGrid grid =
        mesh.Belt ?? throw new ArgumentException("Expected a dipole's mesh.", nameof(mesh));

    /// <summary>On the radial grid, with the drivers of the day on which the step ends.</summary>
    public LineRows AlongL(RadialTerms? terms, double day)
    {
        var rows = new LineRows(shape, axis: 0);
        if (terms is not null && Faces.AlongL(terms.Boundaries, shape, initialPsd) is { } faces)
        {
            double[] l = mesh.L.At(day);
            Diffuse(rows, l, mesh.RadialG.At(day), terms.Dll, day);
            AddLossAndSource(rows, [terms.Loss], terms.Source, day);
            Bound(rows, l, faces, day);
            CarryInnerValuesToRadialGrid(rows, faces.Lower);
        }

        return rows;
    }

    public LineRows AlongMomentum(LocalTerms terms, double day)
    {
        var rows = new LineRows(shape, axis: 1);
        if (Faces.AlongEnergy(terms.Energy, shape, initialPsd) is { } faces)
        {
            double[] pc = grid.Field(grid.LocalPc);
            Diffuse(rows, pc, mesh.LocalG.At(day), terms.Dpp, day);
            Bound(rows, pc, faces, day);
        }

        return rows;
    }

    /// <summary>This step also has the local losses and the source.</summary>
    public LineRows AlongAngle(LocalTerms terms, double day)
    {
        var rows = new LineRows(shape, axis: 2);
        UpdatableMatrix? lossCone = terms.LossCone ? new UpdatableMatrix(LocalOperator.LossConeRates(grid)) : null;
        AddLossAndSource(rows, [lossCone, terms.Magnetopause, terms.Loss], terms.Source, day);
        if (Faces.AlongAngle(terms.Angle, shape, initialPsd) is { } faces)
        {
            double[] angle = grid.Field((l, _, k) => grid.AngleRadians(l, k));
            Diffuse(rows, angle, mesh.LocalG.At(day), terms.Daa, day);
            Bound(rows, angle, faces, day);
        }

        return rows;
    }

    /// <summary>Sets the two end rows of each line: f = value, or the one-sided difference = value.</summary>
    private static void Bound(LineRows rows, double[] x, Faces faces, double day)
    {
        int stride = rows.Stride;
        Set(faces.Lower, index: 0, inward: stride);
        Set(faces.Upper, index: rows.Size - 1, inward: -stride);

        void Set(Face face, int index, int inward)
        {
            double[] values = face.Values.Matrix.At(day);
            for (int onFace = 0; onFace < values.Length; onFace++)
            {
                int node = (onFace / stride * rows.Size + index) * stride + onFace % stride;
                rows.Below[node] = face.IsSlope && inward < 0 ? -1 : 0;
                rows.Above[node] = face.IsSlope && inward > 0 ? -1 : 0;
                rows.Diagonal[node] = 1;
                rows.B[node] = 0;
                rows.C[node] = face.IsSlope ? values[onFace] * (x[node] - x[node + inward]) : values[onFace];
            }
        }
    }

    /// <summary>Adds (1/G) ∂/∂x (G D ∂f/∂x) to the inner rows, in the forms of docs/numerics.md.</summary>
    private void Diffuse(LineRows rows, double[] x, double[] g, UpdatableMatrix? coefficient, double day)
    {
        double[] d = coefficient?.At(day) ?? new double[shape.Nodes];
        int stride = rows.Stride;
        int last = rows.Size - 1;
        bool central = method.IsCentral();
        for (int node = 0; node < shape.Nodes; node++)
        {
            int index = node / stride % (last + 1);
            if (index == 0 || index == last)
            {
                continue;
            }

            double gapBelow = x[node] - x[node - stride];
            double gapAbove = x[node + stride] - x[node];
            double wBelow = g[node - stride] * d[node - stride];
            double wHere = g[node] * d[node];
            double wAbove = g[node + stride] * d[node + stride];
            double fromBelow = central
                ? (wBelow + wHere) / (gapBelow + gapAbove)
                : (wBelow / gapBelow + wHere / gapAbove) / 2;
            double fromAbove = central
                ? (wAbove + wHere) / (gapBelow + gapAbove)
                : (wAbove / gapAbove + wHere / gapBelow) / 2;
            rows.Below[node] -= stepDays * fromBelow / (g[node] * gapBelow);
            rows.Above[node] -= stepDays * fromAbove / (g[node] * gapAbove);
            rows.Diagonal[node] -= rows.Below[node] + rows.Above[node];
        }
    }

    private void AddLossAndSource(LineRows rows, UpdatableMatrix?[] losses, UpdatableMatrix? source, double day)
    {
        void Add(UpdatableMatrix? perDay, double[] sums)
        {
            double[] values = perDay?.At(day) ?? [];
            for (int node = 0; node < values.Length; node++)
            {
                sums[node] += stepDays * values[node];
            }
        }

        Array.ForEach(losses, loss => Add(loss, rows.Diagonal));
        Add(source, rows.C);
    }

    /// <summary>A case gives the inner boundary on the local grid. One value for all nodes needs no transfer.</summary>
    private void CarryInnerValuesToRadialGrid(LineRows rows, Face inner)
    {
        Span<double> values = shape.Shell(rows.C, 0);
        if (inner.IsSlope || shape.Energies == 1 || !values.ContainsAnyExcept(values[0]))
        {
            return;
        }

        var transfer = new GridTransfer(grid, new Interpolation());
        transfer.ToRadial(0, values.ToArray(), values, transfer.NewScratch());
    }
}

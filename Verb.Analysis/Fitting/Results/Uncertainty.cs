using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Microsoft.Extensions.Logging;
using Verb.Analysis.Fitting.Search;

namespace Verb.Analysis.Fitting.Results;

/// <summary>
/// The covariance of the scaled keys. The textbook one takes each residual as independent, but a model's errors last
/// for days and are shared among series. So the period is cut into blocks, and the linearised fit is repeated without
/// each in turn: a block jackknife, which is the sandwich estimate corrected for each block's leverage.
/// </summary>
internal sealed class Uncertainty
{
    /// <summary>A solar rotation, which outlasts a storm and its recovery.</summary>
    private const double BlockDays = 27;

    /// <summary>A short period gets shorter blocks, since a scatter needs several.</summary>
    private const int FewestBlocks = 8;

    /// <summary>A long period gets longer blocks, which hold slower errors.</summary>
    private const int MostBlocks = 24;

    private readonly Matrix<double> textbook;
    private readonly Matrix<double> covariance;

    public Uncertainty(Matrix<double> jacobian, Trial best, FitPoint[] points, ILogger log)
        : this(jacobian, best.Residuals, best.Scaled, [.. points.Select(point => point.Measurement.FromDay)], log) { }

    public Uncertainty(
        Matrix<double> jacobian,
        Vector<double> residuals,
        Vector<double> scaled,
        double[] days,
        ILogger log)
    {
        int count = jacobian.ColumnCount;
        Matrix<double> curvature =
            jacobian.TransposeThisAndMultiply(jacobian) + CreateMatrix.DenseIdentity<double>(count);
        Vector<double> gradient = jacobian.TransposeThisAndMultiply(residuals) + scaled;
        Vector<double> ShiftWithout(int[] block)
        {
            Matrix<double> rows = CreateMatrix.DenseOfRowVectors(block.Select(jacobian.Row));
            Vector<double> own = CreateVector.DenseOfEnumerable(block.Select(i => residuals[i]));
            return (curvature - rows.TransposeThisAndMultiply(rows))
                .LU()
                .Solve(gradient - rows.TransposeThisAndMultiply(own));
        }

        Vector<double>[] shifts = Array.ConvertAll(Blocks(days, log), ShiftWithout);
        Vector<double> mean = shifts.Aggregate((sum, shift) => sum + shift) / shifts.Length;
        Matrix<double> scatter = CreateMatrix.DenseOfRowVectors(shifts.Select(shift => shift - mean));
        Matrix<double> ofData = scatter.TransposeThisAndMultiply(scatter) * (shifts.Length - 1) / shifts.Length;

        // The prior's centres are uncertain too, by one width each, which passes into the values as textbook².
        textbook = curvature.Inverse();
        covariance = AtLeastTextbook(ofData + textbook * textbook, curvature);
    }

    /// <summary>One standard deviation of a key, in widths of its prior.</summary>
    public double Width(int key) => Math.Sqrt(covariance[key, key]);

    public double TextbookWidth(int key) => Math.Sqrt(textbook[key, key]);

    public double[][] Correlations() =>
        covariance.MapIndexed((i, j, value) => value / (Width(i) * Width(j))).ToRowArrays();

    /// <summary>The observations of each block that has any.</summary>
    private static int[][] Blocks(double[] days, ILogger log)
    {
        double first = days.Min();
        double span = days.Max() - first;
        int count = Math.Clamp((int)(span / BlockDays), FewestBlocks, MostBlocks);
        int[][] blocks =
        [
            .. Enumerable
                .Range(0, days.Length)
                .GroupBy(i => span == 0 ? 0 : Math.Min((int)((days[i] - first) / span * count), count - 1))
                .Select(block => block.ToArray()),
        ];
        log.LogInformation("Uncertainties come from {Count} blocks of {Days:G3} days", blocks.Length, span / count);
        if (blocks.Length < FewestBlocks / 2)
        {
            log.LogWarning(
                "the observations are at too few times to show shared errors: uncertainties may be too small");
        }

        return blocks;
    }

    /// <summary>
    /// Few blocks cannot show the scatter in every direction. In coordinates where the textbook covariance is the
    /// identity, each eigenvalue is raised to 1, so no combination of keys is known better than the textbook says.
    /// </summary>
    private static Matrix<double> AtLeastTextbook(Matrix<double> estimate, Matrix<double> curvature)
    {
        Matrix<double> root = curvature.Cholesky().Factor;
        Evd<double> whitened = root.TransposeThisAndMultiply(estimate * root).Evd(Symmetricity.Symmetric);
        Vector<double> raised = whitened.EigenValues.Map(value => Math.Sqrt(Math.Max(value.Real, 1)));
        Matrix<double> axes =
            root.Transpose().Solve(whitened.EigenVectors) * CreateMatrix.DenseOfDiagonalVector(raised);
        return axes.TransposeAndMultiply(axes);
    }
}

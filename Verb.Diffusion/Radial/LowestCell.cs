using Verb.Grid;

namespace Verb.Diffusion.Radial;

/// <summary>
/// The radial step's change of the first cell above a lowest energy that a boundary sets. The spectrum has a kink
/// there, and the change varies within the cell, so its value at the node misses electrons that the radial grid gave to
/// the cell. This cell therefore takes the mean change of the radial cells that overlap it, weighted by volume.
/// </summary>
internal sealed class LowestCell
{
    /// <summary>
    /// The most by which the result may differ from the interpolated one, as a factor. It keeps f positive, and matters
    /// only at fronts that the grid does not resolve.
    /// </summary>
    private const double LargestCorrection = 1.1;

    private readonly int angles;

    /// <summary>For the first radial nodes of each shell, their shares in the cell of their angle.</summary>
    private readonly double[][] shares;

    /// <summary>f on those nodes before the radial step.</summary>
    private readonly double[][] before;

    /// <param name="grid">The two grids.</param>
    /// <param name="faces">The faces of the cells in ln pc, on the outer shell.</param>
    public LowestCell(BeltGrid grid, ReadOnlySpan<double> faces)
    {
        Shape shape = grid.Shape;
        angles = shape.Angles;
        shares = new double[shape.Ls][];
        double[] volumes = new double[shape.NodesPerShell];
        for (int l = 0; l < shape.Ls; l++)
        {
            for (int k = 0; k < angles; k++)
            {
                double shift = Math.Log(grid.Pc(l, 0) / grid.RadialPc(l, 0, k));
                double bottom = faces[1] + shift;
                double top = faces[2] + shift;
                bool isCovered = top <= faces[^2];
                for (int j = 1; j < shape.Energies; j++)
                {
                    // Volume goes as pc³ d(ln pc).
                    double overlap = Math.Min(top, faces[j + 1]) - Math.Max(bottom, faces[j]);
                    double volume = overlap * Math.Pow(grid.RadialPc(l, j, k), 3);
                    double cellVolume = (top - bottom) * Math.Pow(grid.Pc(l, 1), 3);
                    volumes[j * angles + k] = isCovered && overlap > 0 ? volume / cellVolume : 0;
                }
            }

            shares[l] = volumes.AsSpan().TrimEnd(0.0).ToArray();
        }

        before = Array.ConvertAll(shares, shell => new double[shell.Length]);
    }

    /// <summary>Takes note of a shell of the radial grid before its step.</summary>
    public void NoteStart(int l, ReadOnlySpan<double> radial) => radial[..before[l].Length].CopyTo(before[l]);

    /// <summary>The cell's new f at one angle.</summary>
    /// <param name="l">The shell.</param>
    /// <param name="k">The angle.</param>
    /// <param name="old">Its f before the step.</param>
    /// <param name="interpolated">The new f that interpolation gives.</param>
    /// <param name="kept">On this shell of the radial grid, the share of its old value that each node kept.</param>
    /// <param name="gained">Likewise, what flowed in.</param>
    public double Result(
        int l,
        int k,
        double old,
        double interpolated,
        ReadOnlySpan<double> kept,
        ReadOnlySpan<double> gained)
    {
        double change = 0;
        double covered = 0;
        for (int i = k; i < shares[l].Length; i += angles)
        {
            change += shares[l][i] * ((kept[i] - 1) * before[l][i] + gained[i]);
            covered += shares[l][i];
        }

        if (covered == 0 || !(interpolated > 0))
        {
            return interpolated;
        }

        return Math.Clamp(old + change, interpolated / LargestCorrection, interpolated * LargestCorrection);
    }
}

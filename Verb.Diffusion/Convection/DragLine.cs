namespace Verb.Diffusion.Convection;

/// <summary>Drag along one line of V, in flux form on g = √V f. Face j lies between nodes j − 1 and j.</summary>
internal abstract class DragLine(int size)
{
    private readonly double[] root = new double[size];

    /// <summary>f before an advance, and after it.</summary>
    public double[] Psd { get; } = new double[size];

    public double[] Velocity { get; } = new double[size];

    protected int Last { get; } = size - 1;

    protected double[] G { get; } = new double[size];

    /// <summary>The width of each cell, as the scheme takes it.</summary>
    protected double[] Width { get; } = new double[size];

    /// <summary>The velocity times g on each face.</summary>
    protected double[] Flux { get; } = new double[size];

    /// <summary>
    /// Returns what came in through the lower and the upper face, each as the rise of f in the cell beside it.
    /// </summary>
    public (double Low, double High) Advance(ReadOnlySpan<double> v, double lowerPsd, double upperPsd, double days)
    {
        for (int i = 0; i <= Last; i++)
        {
            root[i] = Math.Sqrt(v[i]);
            G[i] = root[i] * Psd[i];
        }

        double lower = root[0] * lowerPsd;
        double upper = root[Last] * upperPsd;
        int updates = (int)Math.Max(1, Math.Ceiling(days * Prepare(v)));
        double updateDays = days / updates;
        double low = 0;
        double high = 0;
        for (int update = 0; update < updates; update++)
        {
            FindFluxes(v, lower, upper, updateDays);
            for (int i = 1; i < Last; i++)
            {
                G[i] -= updateDays * (Flux[i + 1] - Flux[i]) / Width[i];
            }

            G[0] = lower;
            G[Last] = upper;
            low += updateDays * Flux[1];
            high -= updateDays * Flux[Last];
        }

        for (int i = 0; i <= Last; i++)
        {
            Psd[i] = G[i] / root[i];
        }

        return (low / (root[1] * Width[1]), high / (root[Last - 1] * Width[Last - 1]));
    }

    /// <summary>Sets the widths, and returns the updates that a day needs.</summary>
    protected abstract double Prepare(ReadOnlySpan<double> v);

    /// <summary>The fluxes of an update, given g on the two boundaries.</summary>
    protected abstract void FindFluxes(ReadOnlySpan<double> v, double lower, double upper, double days);
}

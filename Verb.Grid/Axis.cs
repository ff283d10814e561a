namespace Verb.Grid;

/// <summary>Lists of nodes. Both ends are nodes, exactly as given; a single node lies at the upper end.</summary>
public static class Axis
{
    /// <summary>Evenly spaced nodes.</summary>
    public static double[] Linear(double min, double max, int size) => Even(min, max, size, x => x, x => x);

    /// <summary>Nodes evenly spaced in their logarithm.</summary>
    public static double[] Log(double min, double max, int size) => Even(min, max, size, Math.Log, Math.Exp);

    /// <summary>Kinetic energies evenly spaced in the logarithm of their momentum.</summary>
    public static double[] LogMomentum(double minMeV, double maxMeV, int size) =>
        Even(minMeV, maxMeV, size, energy => Math.Log(Dipole.Pc(energy)), x => Dipole.Energy(Math.Exp(x)));

    /// <summary>
    /// The interval of rising <paramref name="nodes"/> that holds x, and how far along it x lies, held to 0..1.
    /// </summary>
    [Experimental("VerbInternal")]
    public static (int Below, double Share) Locate(ReadOnlySpan<double> nodes, double x)
    {
        if (nodes.Length == 1)
        {
            return (0, 0);
        }

        int found = nodes.BinarySearch(x);
        int below = Math.Clamp(found >= 0 ? found : ~found - 1, 0, nodes.Length - 2);
        return (below, Math.Clamp((x - nodes[below]) / (nodes[below + 1] - nodes[below]), 0, 1));
    }

    private static double[] Even(double min, double max, int size, Func<double, double> to, Func<double, double> back)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(size, 1);
        double[] nodes = new double[size];
        for (int i = 1; i < size - 1; i++)
        {
            nodes[i] = back(to(min) + (to(max) - to(min)) * i / (size - 1));
        }

        nodes[0] = min;
        nodes[^1] = max;
        return nodes;
    }
}

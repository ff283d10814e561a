using System.Runtime.CompilerServices;

namespace Verb.Grid.Lanes;

/// <summary>Across the lanes of one wide value, always in the same order.</summary>
[Experimental("VerbInternal")]
public static class Wide
{
    public static double Lane<T>(T value, int lane)
        where T : unmanaged, IWide<T> => Unsafe.Add(ref Unsafe.As<T, double>(ref value), lane);

    public static double Sum<T>(T value)
        where T : unmanaged, IWide<T>
    {
        double sum = 0;
        for (int lane = 0; lane < T.Lanes; lane++)
        {
            sum += Lane(value, lane);
        }

        return sum;
    }

    /// <summary>NaN if any lane is.</summary>
    public static double Largest<T>(T value)
        where T : unmanaged, IWide<T>
    {
        double most = double.NegativeInfinity;
        for (int lane = 0; lane < T.Lanes; lane++)
        {
            most = Math.Max(most, Lane(value, lane));
        }

        return most;
    }
}

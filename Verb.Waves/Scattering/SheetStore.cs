namespace Verb.Waves.Scattering;

/// <summary>The waves of one node of the wave-normal quadrature, at the nodes of a plane.</summary>
/// <param name="Doppler">k∥ cos α / b, with b the field over the equatorial one.</param>
/// <param name="Coupling">
/// Four a node: the factors of J(n − 1), J(n) and J(n + 1), with the root of this sheet's share of the power; then the
/// argument of J per unit of momentum.
/// </param>
/// <param name="Open">All ones for a cell, named by its first node, in which the wave propagates.</param>
internal sealed record WaveSheet(float[] Doppler, float[] Coupling, sbyte[] Open);

/// <summary>
/// Lends the same sheets to one plane after another, since allocating them anew takes a quarter of the time.
/// </summary>
internal sealed class SheetStore
{
    private readonly List<WaveSheet> sheets = [];

    /// <summary>
    /// Sheets with every cell closed, good until the next call. What an earlier plane left in closed cells is never
    /// used.
    /// </summary>
    public WaveSheet[] Take(int count, int nodes)
    {
        if (sheets.Count > 0 && sheets[0].Open.Length < nodes)
        {
            sheets.Clear();
        }

        int room = sheets.Count > 0 ? sheets[0].Open.Length : nodes + nodes / 8;
        while (sheets.Count < count)
        {
            sheets.Add(new WaveSheet(new float[room], new float[4 * room], new sbyte[room]));
        }

        WaveSheet[] taken = [.. sheets[..count]];
        Array.ForEach(taken, sheet => Array.Clear(sheet.Open));
        return taken;
    }
}

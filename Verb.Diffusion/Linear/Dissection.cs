namespace Verb.Diffusion.Linear;

/// <summary>
/// The nested-dissection order of a nine-point grid (George 1973), which all shells share. A box is cut by a line of
/// nodes; its halves are eliminated first, then the line. Each line is a dense front, coupled to the ring round its
/// box.
/// </summary>
internal sealed class Dissection
{
    /// <summary>Smaller boxes would store fewer factors, but cost more in loop overhead than they save.</summary>
    private const int LeafNodes = 4;

    private readonly int energies;
    private readonly int angles;
    private readonly int[] placeOf;
    private readonly List<Front> fronts = [];
    private readonly List<int> indices = [];
    private readonly int[] stackTop = new int[2];

    public Dissection(int energies, int angles)
    {
        this.energies = energies;
        this.angles = angles;
        placeOf = new int[energies * angles];
        Array.Fill(placeOf, -1);
        Dissect(0, energies, 0, angles, 0);
        Fronts = [.. fronts];
        Indices = [.. indices];
    }

    /// <summary>In the order of elimination.</summary>
    public Front[] Fronts { get; }

    /// <summary>The lists to which the fronts point.</summary>
    public int[] Indices { get; }

    /// <summary>Entries in each of the two factors.</summary>
    public long FactorLength { get; private set; }

    /// <summary>Entries in each of the two stacks of Schur complements.</summary>
    public int StackLength { get; private set; }

    public int WidestFront { get; private set; }

    /// <summary>The multiply-adds of one factorisation.</summary>
    public long Operations { get; private set; }

    private int Dissect(int j0, int j1, int k0, int k1, int depth)
    {
        if (j0 >= j1 || k0 >= k1)
        {
            return -1;
        }

        // Children and parent lie on different stacks, so a complement is built where it stays.
        int stack = depth % 2;
        int childrenAt = stackTop[1 - stack];
        int first = -1;
        int second = -1;
        int start;
        if ((j1 - j0) * (k1 - k0) <= LeafNodes)
        {
            start = Add(j0, j1, k0, k1);
        }
        else if (j1 - j0 >= k1 - k0)
        {
            int cut = (j0 + j1) / 2;
            first = Dissect(j0, cut, k0, k1, depth + 1);
            second = Dissect(cut + 1, j1, k0, k1, depth + 1);
            start = Add(cut, cut + 1, k0, k1);
        }
        else
        {
            int cut = (k0 + k1) / 2;
            first = Dissect(j0, j1, k0, cut, depth + 1);
            second = Dissect(j0, j1, cut + 1, k1, depth + 1);
            start = Add(j0, j1, cut, cut + 1);
        }

        int pivots = indices.Count - start;
        Add(j0 - 1, j0, k0 - 1, k1 + 1);
        Add(j0, j1, k0 - 1, k0);
        Add(j0, j1, k1, k1 + 1);
        Add(j1, j1 + 1, k0 - 1, k1 + 1);
        int size = indices.Count - start;
        int border = size - pivots;
        AddPlacesIn(first, start, size);
        AddPlacesIn(second, start, size);
        int entries = AddEntries(start, pivots, size);
        fronts.Add(new Front(pivots, size, start, entries, first, second, FactorLength, stack, stackTop[stack]));

        stackTop[1 - stack] = childrenAt;
        stackTop[stack] += border * (border + 1);
        StackLength = Math.Max(StackLength, stackTop[stack]);
        WidestFront = Math.Max(WidestFront, size);
        FactorLength += (long)pivots * size;
        Operations += (long)pivots * pivots * pivots / 3 + (long)pivots * border * size;
        return fronts.Count - 1;
    }

    /// <summary>Lists the nodes of a box, as far as it lies on the grid.</summary>
    private int Add(int j0, int j1, int k0, int k1)
    {
        int start = indices.Count;
        for (int j = Math.Max(j0, 0); j < Math.Min(j1, energies); j++)
        {
            for (int k = Math.Max(k0, 0); k < Math.Min(k1, angles); k++)
            {
                indices.Add(j * angles + k);
            }
        }

        return start;
    }

    private void AddPlacesIn(int child, int start, int size)
    {
        int from = child < 0 ? 0 : fronts[child].Start + fronts[child].Pivots;
        int count = child < 0 ? 0 : fronts[child].Border;
        Mark(from, count, on: true);
        for (int i = 0; i < size; i++)
        {
            indices.Add(placeOf[indices[start + i]]);
        }

        Mark(from, count, on: false);
    }

    private int AddEntries(int start, int pivots, int size)
    {
        int before = indices.Count;
        Mark(start, size, on: true);
        for (int i = 0; i < pivots; i++)
        {
            (int j, int k) = Math.DivRem(indices[start + i], angles);
            for (int dj = j > 0 ? -1 : 0; dj <= 1 && j + dj < energies; dj++)
            {
                for (int dk = k > 0 ? -1 : 0; dk <= 1 && k + dk < angles; dk++)
                {
                    int node = j * angles + k;
                    int other = node + dj * angles + dk;
                    if (placeOf[other] >= i)
                    {
                        indices.Add(placeOf[other] * pivots + i);
                        indices.Add(9 * other + Stencil.Slot(-dj, -dk));
                        indices.Add(9 * node + Stencil.Slot(dj, dk));
                    }
                }
            }
        }

        Mark(start, size, on: false);
        return (indices.Count - before) / 3;
    }

    private void Mark(int from, int count, bool on)
    {
        for (int i = 0; i < count; i++)
        {
            placeOf[indices[from + i]] = on ? i : -1;
        }
    }
}

/// <summary>One dense step of the elimination.</summary>
/// <param name="Pivots">Nodes that it eliminates.</param>
/// <param name="Size">Those, and then the nodes of its border.</param>
/// <param name="Start">
/// Where its lists begin in the indices: its nodes; their places in the border of each child, or −1; and for each entry
/// of the matrix that it takes in, the place in its factors and the stencil's slots for L and for U.
/// </param>
/// <param name="Entries">The count of those entries.</param>
/// <param name="First">A child front, or −1.</param>
/// <param name="Second">The other child front, or −1.</param>
/// <param name="FactorAt">Entries of one factor before its own.</param>
/// <param name="Stack">The stack that takes its Schur complement.</param>
/// <param name="StackAt">The place of the complement on that stack.</param>
internal readonly record struct Front(
    int Pivots,
    int Size,
    int Start,
    int Entries,
    int First,
    int Second,
    long FactorAt,
    int Stack,
    int StackAt)
{
    public int Border => Size - Pivots;
}

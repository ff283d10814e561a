namespace Verb.Formats.Matrices;

/// <summary>An array of a .mat file, in MATLAB's order: the first index varies fastest.</summary>
/// <param name="Name">The variable's name.</param>
/// <param name="Sizes">The count along each index.</param>
/// <param name="Values">All the numbers.</param>
internal sealed record MatArray(string Name, int[] Sizes, double[] Values)
{
    /// <summary>The field of a VERB-4D struct that holds its array.</summary>
    public const string ArrayField = "arr";

    /// <summary>The field that holds the day of an output.</summary>
    public const string TimeField = "time";

    /// <summary>NaN unless the variable is a struct with a time.</summary>
    public double Day { get; init; } = double.NaN;

    /// <summary>For each value in MATLAB's order, its node in a field whose last index varies fastest.</summary>
    public static IEnumerable<int> Nodes(int[] sizes)
    {
        int[] index = new int[sizes.Length];
        int[] strides = new int[sizes.Length];
        int count = 1;
        for (int axis = sizes.Length - 1; axis >= 0; axis--)
        {
            strides[axis] = count;
            count *= sizes[axis];
        }

        for (int i = 0, node = 0; i < count; i++)
        {
            yield return node;
            for (int axis = 0; axis < sizes.Length; axis++)
            {
                node += strides[axis];
                if (++index[axis] < sizes[axis])
                {
                    break;
                }

                node -= sizes[axis] * strides[axis];
                index[axis] = 0;
            }
        }
    }

    /// <summary>MATLAB drops and adds indices of one node, so those do not count.</summary>
    public bool HasSizes(int[] sizes) => Sizes.Where(size => size != 1).SequenceEqual(sizes.Where(size => size != 1));

    /// <summary>Fills a field whose last index varies fastest.</summary>
    public void CopyTo(double[] field)
    {
        int i = 0;
        foreach (int node in Nodes(Sizes))
        {
            field[node] = Values[i++];
        }
    }
}

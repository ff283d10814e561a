using System.Runtime.CompilerServices;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Linear;

/// <summary>
/// The LU factors of a nine-point matrix by multifrontal elimination, one shell to a lane. There is no pivoting, so
/// every lane takes the same path. L is stored in the order of elimination and U in reverse: both sweeps stream
/// forward.
/// </summary>
internal sealed unsafe class BlockFactors<T>(Dissection plan) : IFactors<T>
    where T : unmanaged, IWide<T>
{
    private readonly WideArray<T> lower = new(plan.FactorLength);
    private readonly WideArray<T> upper = new(plan.FactorLength);
    private readonly WideArray<T> pivotValues = new(plan.WidestFront);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor(Stencil<T> matrix, Workspace space)
    {
        T* entries = matrix.Entries.Start;
        fixed (int* indices = plan.Indices)
        {
            foreach (ref readonly Front front in plan.Fronts.AsSpan())
            {
                nint pivots = front.Pivots;
                nint size = front.Size;
                nint border = front.Border;
                T* l = Lower(front);
                T* u = Upper(front);
                T* schur = space.Complement(front);
                int* inFirst = indices + front.Start + size;
                int* inSecond = inFirst + size;
                Child first = space.ChildAt(front.First, inFirst);
                Child second = space.ChildAt(front.Second, inSecond);
                Gather(u, 1, pivots, first, second, 0, pivots, 0, size);
                Gather(l, pivots, 1, first, second, 0, size, 0, pivots);
                for (int* entry = inSecond + size, end = entry + 3 * front.Entries; entry < end; entry += 3)
                {
                    l[entry[0]] += entries[entry[1]];
                    u[entry[0]] += entries[entry[2]];
                }

                DenseKernels<T>.Eliminate(l, u, pivots, size);

                // Strip by strip, so that a strip is still in the first cache when the products reach it.
                for (nint strip = 0; strip < border; strip += DenseKernels<T>.Tile)
                {
                    nint rows = Math.Min(DenseKernels<T>.Tile, border - strip);
                    for (nint i = strip; i < strip + rows; i++)
                    {
                        schur[i * (border + 1) - 1] = 0;
                    }

                    Gather(
                        schur + strip * (border + 1),
                        border + 1,
                        1,
                        first,
                        second,
                        pivots + strip,
                        rows,
                        pivots,
                        border);
                    DenseKernels<T>.SubtractProducts(
                        schur + strip * (border + 1),
                        border + 1,
                        l + (pivots + strip) * pivots,
                        rows,
                        u + pivots * pivots,
                        border,
                        pivots,
                        pivots);
                }
            }
        }
    }

    public void Solve(WideArray<T> values)
    {
        fixed (int* indices = plan.Indices)
        {
            Forward(values.Start, indices);
            Backward(values.Start, indices);
        }
    }

    /// <summary>
    /// Fills a rectangle of a front with the sum of its children's complements, two rows at a time to share the
    /// look-ups.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Gather(
        T* target,
        nint rowStride,
        nint columnStride,
        in Child first,
        in Child second,
        nint row,
        nint rows,
        nint column,
        nint columns)
    {
        int* inFirst = first.Places + column;
        int* inSecond = second.Places + column;
        for (nint end = row + rows; row < end; row += 2, target += 2 * rowStride)
        {
            nint next = row + 1 < end ? 1 : 0;
            GatherRows(
                target,
                next * rowStride,
                columnStride,
                first.Row(row),
                first.Row(row + next),
                inFirst,
                second.Row(row),
                second.Row(row + next),
                inSecond,
                columns);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void GatherRows(
        T* target,
        nint nextRow,
        nint stride,
        T* first,
        T* firstNext,
        int* inFirst,
        T* second,
        T* secondNext,
        int* inSecond,
        nint count)
    {
        for (int* end = inFirst + count; inFirst < end; inFirst++, inSecond++, target += stride)
        {
            nint a = *inFirst;
            nint b = *inSecond;
            target[0] = first[a] + second[b];
            target[nextRow] = firstNext[a] + secondNext[b];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(T* x, int* indices)
    {
        T* solved = pivotValues.Start;
        var ahead = new Prefetcher(lower.Start);
        foreach (ref readonly Front front in plan.Fronts.AsSpan())
        {
            nint pivots = front.Pivots;
            nint size = front.Size;
            nint i = 0;
            T* row = Lower(front);
            int* nodes = indices + front.Start;
            for (; i < pivots; i++, row += pivots)
            {
                ahead.Through(row + pivots);
                T value = (x[nodes[i]] - DenseKernels<T>.Dot(solved, row, i)) * row[i];
                solved[i] = value;
                x[nodes[i]] = value;
            }

            for (; i + 4 <= size; i += 4, row += 4 * pivots)
            {
                ahead.Through(row + 4 * pivots);
                DenseKernels<T>.Dot4(solved, row, pivots, pivots, out T s0, out T s1, out T s2, out T s3);
                x[nodes[i]] -= s0;
                x[nodes[i + 1]] -= s1;
                x[nodes[i + 2]] -= s2;
                x[nodes[i + 3]] -= s3;
            }

            for (; i < size; i++, row += pivots)
            {
                x[nodes[i]] -= DenseKernels<T>.Dot(solved, row, pivots);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(T* x, int* indices)
    {
        T* sums = pivotValues.Start;
        var ahead = new Prefetcher(upper.Start);
        for (int f = plan.Fronts.Length - 1; f >= 0; f--)
        {
            ref readonly Front front = ref plan.Fronts[f];
            nint pivots = front.Pivots;
            nint size = front.Size;
            nint j = pivots;
            T* columns = Upper(front);
            T* column = columns + pivots * pivots;
            int* nodes = indices + front.Start;
            ahead.Through(column);
            for (nint i = 0; i < pivots; i++)
            {
                sums[i] = 0;
            }

            for (; j + 4 <= size; j += 4, column += 4 * pivots)
            {
                ahead.Through(column + 4 * pivots);
                T x0 = x[nodes[j]];
                T x1 = x[nodes[j + 1]];
                T x2 = x[nodes[j + 2]];
                T x3 = x[nodes[j + 3]];
                T* c1 = column + pivots;
                T* c2 = c1 + pivots;
                T* c3 = c2 + pivots;
                for (nint i = 0; i < pivots; i++)
                {
                    sums[i] += T.MultiplyAdd(x0, column[i], x1 * c1[i]) + T.MultiplyAdd(x2, c2[i], x3 * c3[i]);
                }
            }

            for (; j < size; j++, column += pivots)
            {
                AddScaled(sums, x[nodes[j]], column, pivots);
            }

            for (j = pivots - 1; j >= 0; j--)
            {
                T value = x[nodes[j]] - sums[j];
                x[nodes[j]] = value;
                AddScaled(sums, value, columns + j * pivots, j);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(T* sums, T scale, T* column, nint count)
    {
        for (nint i = 0; i < count; i++)
        {
            sums[i] = T.MultiplyAdd(scale, column[i], sums[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T* Lower(in Front front) => lower.Start + front.FactorAt;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T* Upper(in Front front) => upper.Start + (upper.Length - front.FactorAt - front.Pivots * front.Size);

    /// <summary>
    /// One thread's Schur complements. Every row has a zero before it, which is where a place of −1 leads.
    /// </summary>
    internal sealed class Workspace(Dissection plan)
    {
        private readonly WideArray<T> stacks = new(2L * plan.StackLength);
        private readonly WideArray<T> zeros = new WideArray<T>(plan.WidestFront + 1).Cleared();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T* Complement(in Front front) => stacks.Start + front.Stack * plan.StackLength + front.StackAt + 1;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Child ChildAt(int index, int* places) =>
            index < 0
                ? new Child(null, 0, places, zeros.Start + 1)
                : new Child(Complement(plan.Fronts[index]), plan.Fronts[index].Border + 1, places, zeros.Start + 1);
    }

    /// <summary>A child's Schur complement, seen from its parent's nodes.</summary>
    internal readonly struct Child(T* start, nint stride, int* places, T* zeros)
    {
        public int* Places => places;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T* Row(nint i) => places[i] < 0 ? zeros : start + places[i] * stride;
    }
}

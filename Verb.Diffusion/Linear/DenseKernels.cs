using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Linear;

/// <summary>
/// The arithmetic of a front. L is stored by rows and U by columns, each as many entries long as the front has pivots,
/// so every update is a product of two contiguous runs, and one kernel serves L, U and the Schur complement.
/// </summary>
internal static unsafe class DenseKernels<T>
    where T : unmanaged, IWide<T>
{
    public const int Tile = 4;

    /// <summary>Four rows of four sums need 32 vector registers; with 16, two rows fit.</summary>
    private static int TileRows => Avx512F.IsSupported || AdvSimd.Arm64.IsSupported ? 4 : 2;

    /// <summary>c[i, j] −= Σ a[i, m] b[j, m] over m below <paramref name="depth"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SubtractProducts(
        T* c,
        nint cStride,
        T* a,
        nint rows,
        T* b,
        nint columns,
        nint stride,
        nint depth)
    {
        nint i = 0;
        nint tiled = columns & -Tile;
        for (; i + TileRows <= rows && tiled > 0; i += TileRows)
        {
            SubtractTiles(c + i * cStride, cStride, a + i * stride, b, tiled, stride, depth);
        }

        for (; i < rows; i++)
        {
            SubtractRow(c + i * cStride, 1, a + i * stride, b, tiled, stride, depth);
        }

        for (nint j = tiled; j < columns; j++)
        {
            SubtractRow(c + j, cStride, b + j * stride, a, rows, stride, depth);
        }
    }

    /// <summary>
    /// Factors a front by Crout's method, four pivots at a time. U has a unit diagonal; L keeps the pivots'
    /// reciprocals.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Eliminate(T* lower, T* upper, nint pivots, nint size)
    {
        for (nint k = 0; k < pivots; k += Tile)
        {
            nint width = Math.Min(Tile, pivots - k);
            nint rest = size - k - width;
            T* l = lower + k * pivots + k;
            T* u = upper + k * pivots + k;
            if (k > 0)
            {
                SubtractProducts(l, pivots, l - k, size - k, u - k, width, pivots, k);
                SubtractProducts(u, pivots, u - k, size - k, l - k, width, pivots, k);
            }

            for (nint i = 0; i < width; i++)
            {
                for (nint m = 0; m <= i; m++)
                {
                    T inL = l[i * pivots + m];
                    T inU = u[i * pivots + m];
                    for (nint n = 0; n < m; n++)
                    {
                        inL -= l[i * pivots + n] * u[m * pivots + n];
                        inU -= u[i * pivots + n] * l[m * pivots + n];
                    }

                    l[i * pivots + m] = m < i ? inL : 1 / inL;
                    u[i * pivots + m] = inU * l[m * pivots + m];
                }
            }

            SolvePanel(l + width * pivots, rest, u, pivots, width, scaled: false);
            SolvePanel(u + width * pivots, rest, l, pivots, width, scaled: true);
        }
    }

    /// <summary>Each row of a panel, against the triangle of the other factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SolvePanel(T* row, nint rows, T* triangle, nint stride, nint width, bool scaled)
    {
        T* t1 = triangle + stride;
        T* t2 = t1 + stride;
        T* t3 = t2 + stride;
        for (T* end = row + rows * stride; row < end; row += stride)
        {
            T x0 = scaled ? row[0] * triangle[0] : row[0];
            row[0] = x0;
            if (width > 1)
            {
                T x1 = T.MultiplyAdd(-x0, t1[0], row[1]);
                x1 = scaled ? x1 * t1[1] : x1;
                row[1] = x1;
                if (width > 2)
                {
                    T x2 = T.MultiplyAdd(-x1, t2[1], T.MultiplyAdd(-x0, t2[0], row[2]));
                    x2 = scaled ? x2 * t2[2] : x2;
                    row[2] = x2;
                    if (width > 3)
                    {
                        T x3 = T.MultiplyAdd(-x2, t3[2], T.MultiplyAdd(-x1, t3[1], T.MultiplyAdd(-x0, t3[0], row[3])));
                        row[3] = scaled ? x3 * t3[3] : x3;
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractTiles(T* c, nint cStride, T* a, T* b, nint columns, nint stride, nint depth)
    {
        T* a1 = a + stride;
        T* a2 = a1 + stride;
        T* a3 = a2 + stride;
        for (T* end = c + columns; c < end; c += Tile, b += Tile * stride)
        {
            T s00 = 0;
            T s01 = 0;
            T s02 = 0;
            T s03 = 0;
            T s10 = 0;
            T s11 = 0;
            T s12 = 0;
            T s13 = 0;
            T s20 = 0;
            T s21 = 0;
            T s22 = 0;
            T s23 = 0;
            T s30 = 0;
            T s31 = 0;
            T s32 = 0;
            T s33 = 0;
            T* b1 = b + stride;
            T* b2 = b1 + stride;
            T* b3 = b2 + stride;
            for (nint m = 0; m < depth; m++)
            {
                T y0 = b[m];
                T y1 = b1[m];
                T y2 = b2[m];
                T y3 = b3[m];
                Accumulate(a[m], y0, y1, y2, y3, ref s00, ref s01, ref s02, ref s03);
                Accumulate(a1[m], y0, y1, y2, y3, ref s10, ref s11, ref s12, ref s13);
                if (TileRows == 4)
                {
                    Accumulate(a2[m], y0, y1, y2, y3, ref s20, ref s21, ref s22, ref s23);
                    Accumulate(a3[m], y0, y1, y2, y3, ref s30, ref s31, ref s32, ref s33);
                }
            }

            Subtract(c, 1, s00, s01, s02, s03);
            Subtract(c + cStride, 1, s10, s11, s12, s13);
            if (TileRows == 4)
            {
                Subtract(c + 2 * cStride, 1, s20, s21, s22, s23);
                Subtract(c + 3 * cStride, 1, s30, s31, s32, s33);
            }
        }
    }

    /// <summary>c[j] −= Σ a[m] b[j, m].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractRow(T* c, nint cStride, T* a, T* b, nint count, nint stride, nint depth)
    {
        for (; count >= Tile; count -= Tile, c += Tile * cStride, b += Tile * stride)
        {
            Dot4(a, b, stride, depth, out T s0, out T s1, out T s2, out T s3);
            Subtract(c, cStride, s0, s1, s2, s3);
        }

        for (; count > 0; count--, c += cStride, b += stride)
        {
            *c -= Dot(a, b, depth);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Dot(T* a, T* b, nint depth)
    {
        T sum = 0;
        for (nint m = 0; m < depth; m++)
        {
            sum = T.MultiplyAdd(a[m], b[m], sum);
        }

        return sum;
    }

    /// <summary>One run against four that lie <paramref name="stride"/> apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Dot4(T* a, T* b, nint stride, nint depth, out T s0, out T s1, out T s2, out T s3)
    {
        s0 = s1 = s2 = s3 = 0;
        T* b1 = b + stride;
        T* b2 = b1 + stride;
        T* b3 = b2 + stride;
        for (nint m = 0; m < depth; m++)
        {
            Accumulate(a[m], b[m], b1[m], b2[m], b3[m], ref s0, ref s1, ref s2, ref s3);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(T x, T y0, T y1, T y2, T y3, ref T s0, ref T s1, ref T s2, ref T s3)
    {
        s0 = T.MultiplyAdd(x, y0, s0);
        s1 = T.MultiplyAdd(x, y1, s1);
        s2 = T.MultiplyAdd(x, y2, s2);
        s3 = T.MultiplyAdd(x, y3, s3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(T* c, nint stride, T s0, T s1, T s2, T s3)
    {
        c[0] -= s0;
        c[stride] -= s1;
        c[2 * stride] -= s2;
        c[3 * stride] -= s3;
    }
}

using System.Runtime.CompilerServices;

namespace Verb.Grid.Lanes;

/// <summary>
/// An array of wide values on cache-line boundaries, since a vector that straddles two lines costs two loads. It starts
/// undefined, so that pages which are never used cost no memory, and its indexer checks no bounds.
/// </summary>
[Experimental("VerbInternal")]
public readonly unsafe struct WideArray<T>
    where T : unmanaged, IWide<T>
{
    private readonly double[] pinned;

    public WideArray(long length)
    {
        Start = (T*)Slabs.Take(length * sizeof(T), out pinned);
        Length = (int)length;
    }

    public T* Start { get; }

    public int Length { get; }

    public Span<T> Span => new(Start, Length);

    /// <summary>The same memory as doubles, with the lanes of one element side by side.</summary>
    public Span<double> Doubles => new(Start, Length * T.Lanes);

    public ref T this[nint index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Start[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref double At(nint index, int lane) => ref ((double*)(Start + index))[lane];

    public WideArray<T> Cleared()
    {
        Span.Clear();
        return this;
    }
}

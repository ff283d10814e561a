namespace Verb.Cases.Observers;

/// <summary>
/// Writes a copy of f while the solver goes on. The solver waits only if the write before is still under way, so memory
/// stays flat.
/// </summary>
internal sealed class BackgroundWriter : IDisposable
{
    private double[]? copy;
    private Task pending = Task.CompletedTask;

    public void Write(ReadOnlySpan<double> psd, Action<double[]> write)
    {
        Wait();
        copy ??= GC.AllocateUninitializedArray<double>(psd.Length);
        psd.CopyTo(copy);
        pending = Task.Run(() => write(copy));
    }

    /// <summary>Waits for the last write, and throws its error.</summary>
    public void Wait() => pending.GetAwaiter().GetResult();

    /// <summary>Waits for the last write, without hiding the error that ended the run behind its own.</summary>
    public void Dispose() => Task.WaitAny(pending);
}

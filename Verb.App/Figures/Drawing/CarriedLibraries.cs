using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Verb.App.Figures.Drawing;

/// <summary>
/// Loads Skia and HarfBuzz from inside the native build, which is one file. Each goes to a file in memory that belongs
/// to this process, so nothing is left on a disk, and no folder need be writable or allow programs.
/// </summary>
internal static class CarriedLibraries
{
    /// <summary>Linux's MFD_CLOEXEC: the programs that this one starts do not inherit the file.</summary>
    private const uint CloseOnExec = 1;

    private static readonly ConcurrentDictionary<string, Lazy<nint>> Loaded = new();

    /// <summary>Call it once, before any drawing. Other builds carry nothing, and load as usual.</summary>
    public static void Offer()
    {
        NativeLibrary.SetDllImportResolver(typeof(SkiaSharp.SKCanvas).Assembly, Resolve);
        NativeLibrary.SetDllImportResolver(typeof(HarfBuzzSharp.Blob).Assembly, Resolve);
    }

    private static nint Resolve(string name, Assembly caller, DllImportSearchPath? path) =>
        Loaded.GetOrAdd(name, _ => new Lazy<nint>(() => Load(name))).Value;

    private static nint Load(string name)
    {
        using Stream? library = typeof(CarriedLibraries).Assembly.GetManifestResourceStream(name);
        if (library is null)
        {
            return 0;
        }

        int descriptor = CreateFileInMemory("verb\0"u8.ToArray(), CloseOnExec);
        if (descriptor < 0)
        {
            throw new DllNotFoundException($"no file in memory for {name}: {Marshal.GetLastPInvokeErrorMessage()}");
        }

        // The file stays open: the loader knows a library by its path, and would take the next one for this one.
        using (var file = new FileStream(new SafeFileHandle(descriptor, ownsHandle: false), FileAccess.Write))
        {
            library.CopyTo(file);
        }

        return NativeLibrary.Load($"/proc/self/fd/{descriptor}");
    }

    [DllImport("libc", EntryPoint = "memfd_create", SetLastError = true)]
    private static extern int CreateFileInMemory(byte[] name, uint flags);
}

using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using Verb.Formats;
using Verb.Formats.Waves;

namespace Verb.Cases.Waves;

/// <summary>
/// Keeps computed tables in a folder, under a hash of all that they depend on. A file is the three fields as doubles,
/// then their checksum. When several runs want one table, one computes and the others wait. A folder that cannot be
/// used costs only time.
/// </summary>
/// <param name="folder">Where the tables lie.</param>
/// <param name="maxBytes">The size above which the tables that have gone unused longest are removed.</param>
[Experimental("VerbInternal")]
public sealed class CoefficientCache(string folder, long maxBytes = 2L << 30)
{
    private const string Extension = ".verb-rates";

    /// <summary>How long a run that computes a table may show no life, before one that waits computes it too.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(20);

    /// <summary>
    /// The folder that VERB_CACHE names, or else "verb" in the place where the system keeps a user's caches.
    /// </summary>
    public static CoefficientCache OfUser()
    {
        static string? Variable(string name) =>
            Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
        static string Special(Environment.SpecialFolder name) =>
            Environment.GetFolderPath(name, Environment.SpecialFolderOption.DoNotVerify);
        return new CoefficientCache(
            Variable("VERB_CACHE")
                ?? Path.Combine(
                    OperatingSystem.IsWindows() ? Special(Environment.SpecialFolder.LocalApplicationData)
                        : OperatingSystem.IsMacOS()
                            ? Path.Combine(Special(Environment.SpecialFolder.UserProfile), "Library", "Caches")
                        : Variable("XDG_CACHE_HOME")
                            ?? Path.Combine(Special(Environment.SpecialFolder.UserProfile), ".cache"),
                    "verb"));
    }

    /// <summary>
    /// The three fields of the wave that <paramref name="description"/> describes, from the folder or else from
    /// <paramref name="compute"/>. While another run computes them, <paramref name="waiting"/> hears for how long.
    /// </summary>
    public double[][] Get(
        string description,
        TableShell[] shells,
        Func<double[][]> compute,
        Action<TimeSpan>? waiting = null)
    {
        string path = Path.Combine(folder, Name(description, shells) + Extension);
        int length = TableShell.ShapeOf(shells).Nodes;
        if (Load(path, length) is { } cached)
        {
            return cached;
        }

        using var turn = CacheTurn.Await(path + ".lock", Patience, waiting);
        if (Load(path, length) is { } computedMeanwhile)
        {
            return computedMeanwhile;
        }

        double[][] fields = compute();
        Store(path, fields);
        return fields;
    }

    private static string Name(string description, TableShell[] shells)
    {
        var hash = new XxHash128();
        hash.Append(Encoding.UTF8.GetBytes($"{description} on {TableShell.ShapeOf(shells)}"));
        foreach (TableShell shell in shells)
        {
            hash.Append(MemoryMarshal.AsBytes<double>([shell.L, .. shell.EnergiesMeV, .. shell.AnglesRadians]));
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    private static bool IsRefusal(Exception error) => error is IOException or UnauthorizedAccessException;

    private static byte[] Checksum(double[][] fields)
    {
        var hash = new XxHash3();
        Array.ForEach(fields, field => hash.Append(MemoryMarshal.AsBytes(field.AsSpan())));
        return hash.GetCurrentHash();
    }

    private static double[][]? Load(string path, int length)
    {
        double[][]? fields = null;
        try
        {
            if (File.Exists(path))
            {
                using var file = new FileStream(
                    path,
                    FileMode.Open,
                    FileAccess.Read,
                    FileShare.Read | FileShare.Delete,
                    bufferSize: 0);
                double[][] values = [new double[length], new double[length], new double[length]];
                Span<byte> checksum = stackalloc byte[sizeof(ulong)];
                Array.ForEach(values, field => file.ReadExactly(MemoryMarshal.AsBytes(field.AsSpan())));
                file.ReadExactly(checksum);
                fields = checksum.SequenceEqual(Checksum(values)) ? values : null;
                File.SetLastWriteTimeUtc(path, DateTime.UtcNow);
            }
        }
        catch (Exception error) when (IsRefusal(error))
        {
            // A table that was read whole serves even if it cannot be marked as used.
        }

        return fields;
    }

    private void Store(string path, double[][] fields)
    {
        try
        {
            // A draft that a kill leaves behind has the extension too, so it is removed in its turn.
            string draft = Path.Combine(folder, $"draft-{Guid.NewGuid():N}{Extension}");
            new WholeFile(path) { Draft = draft }.Write(file =>
            {
                Array.ForEach(fields, field => file.Write(MemoryMarshal.AsBytes(field.AsSpan())));
                file.Write(Checksum(fields));
            });

            FileInfo[] tables = new DirectoryInfo(folder).GetFiles("*" + Extension);
            long total = 0;
            foreach (FileInfo table in tables.OrderByDescending(table => table.LastWriteTimeUtc))
            {
                total += table.Length;
                if (total > maxBytes)
                {
                    table.Delete();
                }
            }
        }
        catch (Exception error) when (IsRefusal(error))
        {
            // The run has its table; the next one will compute it again.
        }
    }
}

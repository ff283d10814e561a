namespace Verb.Tests.Cases.Verb4D;

/// <summary>test-cases/verb4d-sine-mode, whose every step has a closed form.</summary>
internal static class SineFolder
{
    public const int Middle = 62;
    public const string Input = "VERB4D_input/";

    /// <summary>The eigenvalue of each axis's difference operator.</summary>
    public static readonly double Lambda = 2 - Math.Sqrt(2);

    /// <summary>A copy, with these lines first in its parameters.ini.</summary>
    public static CaseFolder With(params string[] lines)
    {
        (CaseFolder folder, string original) = (new(), Checkout.File("test-cases/verb4d-sine-mode"));
        foreach (string file in Directory.GetFiles(Path.Combine(original, Input)))
        {
            folder.Write(Input + Path.GetFileName(file), File.ReadAllText(file));
        }

        folder.Write("parameters.ini", string.Join('\n', [.. lines, File.ReadAllText(Path.Combine(original, "parameters.ini"))]));
        return folder;
    }

    /// <summary>What backward Euler leaves of a mode that decays at this rate, after some steps.</summary>
    public static double Left(double rate, int steps = 4, double stepDays = 0.25) => Math.Pow(1 + stepDays * rate, -steps);

    /// <summary>The values of a .plt or .pltb file of four axes.</summary>
    public static double[] Values(string path) => path.EndsWith(".pltb", StringComparison.Ordinal)
        ? System.Runtime.InteropServices.MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(path).AsSpan(16)).ToArray()
        : [.. File.ReadLines(path).Skip(2).Select(double.Parse)];

    public static double[] Output(this CaseFolder folder, string name = "PSD_00002.plt") => Values(folder[$"VERB4D_output/{name}"]);
}

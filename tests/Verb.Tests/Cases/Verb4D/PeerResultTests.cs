using System.Diagnostics;

namespace Verb.Tests.Cases.Verb4D;

/// <summary>Generated cases against the output that VERB-4D gave for them. The generator needs Python with numpy.</summary>
public class PeerResultTests
{
    private const string Python = "/usr/bin/python3";

    [SkippableTheory]
    [InlineData("no-mixed")]
    [InlineData("sectors")]
    [InlineData("text")]
    public void OutputIsThatOfVerb4D(string name) => Compare("matrix", name);

    [SkippableTheory]
    [InlineData("diffusion")]
    [InlineData("drift")]
    [InlineData("drift-inner-slope")]
    [InlineData("saturation")]
    [InlineData("saturation-capped")]
    [InlineData("saturation-limit-source")]
    public void ConvectionIsThatOfVerb4D(string name) => Compare("convection", name);

    private static void Compare(string kind, string name)
    {
        string expected = Checkout.Shared($"data/{kind}-cases/{name}");
        Skip.IfNot(File.Exists(Python) && RunPython("-c", "import numpy").Exit == 0, "Python with numpy is absent");
        using var folder = new CaseFolder();
        string[] options = File.ReadAllText(Path.Combine(expected, "arguments")).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(0, RunPython([Checkout.Shared($"tools/make-{kind}-case"), folder.Root, .. options]).Exit);
        folder.Run();
        (int exit, string verdict) = RunPython(Checkout.Shared("tools/compare-matrix-output"), expected, folder["VERB4D_output"]);
        Assert.True(exit == 0, verdict);
    }

    private static (int Exit, string Out) RunPython(params string[] arguments)
    {
        using Process python = Process.Start(new ProcessStartInfo(Python, arguments) { RedirectStandardOutput = true })!;
        string output = python.StandardOutput.ReadToEnd();
        python.WaitForExit();
        return (python.ExitCode, output);
    }
}

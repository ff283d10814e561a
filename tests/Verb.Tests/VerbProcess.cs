using System.Diagnostics;

namespace Verb.Tests;

/// <summary>The command in a process of its own, for what only a process has: signals, a locale and a limit on memory.</summary>
internal sealed class VerbProcess : IDisposable
{
    private readonly Process process;
    private readonly Task<string> output, error;

    public VerbProcess(string[] arguments, params (string Name, string Value)[] environment)
    {
        // A process that a script puts in the background inherits an ignored SIGINT, and under nohup SIGHUP.
        string[] command =
        [
            .. CanResetInterrupt ? ["env", "--default-signal=INT,HUP"] : Array.Empty<string>(),
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", Path.Combine(AppContext.BaseDirectory, "verb.dll"), .. arguments,
        ];
        var start = new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        process = Process.Start(start)!;
        (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
    }

    public static bool CanResetInterrupt { get; } = OperatingSystem.IsLinux() && Succeeds("env", "--default-signal=INT", "true");

    /// <summary>Returns when a file has grown to a length, or the process has ended.</summary>
    public void AwaitLength(string path, long length)
    {
        while (!process.HasExited && !(new FileInfo(path) is { Exists: true } file && file.Length >= length))
        {
            Thread.Sleep(1);
        }
    }

    public void Kill() => process.Kill();

    public void Send(string signal) => Assert.True(Succeeds("sh", "-c", $"kill -{signal} {process.Id}"));

    public Outcome Wait()
    {
        process.WaitForExit();
        return new Outcome(process.ExitCode, output.Result, error.Result);
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    private static bool Succeeds(string program, params string[] arguments)
    {
        using Process child = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardError = true })!;
        child.WaitForExit();
        return child.ExitCode == 0;
    }
}

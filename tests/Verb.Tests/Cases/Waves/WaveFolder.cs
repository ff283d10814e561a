using Microsoft.Extensions.Logging;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Cases.Waves;

namespace Verb.Tests.Cases.Waves;

/// <summary>A scratch case folder with its own cache, which keeps what was logged.</summary>
internal sealed class WaveFolder : IDisposable, ILogger
{
    public Scratch Files { get; } = new();

    public List<string> Messages { get; } = [];

    public WaveSource Read(string text, params string[] overrides) => ReadFile(Files.Write("wave.ini", text), overrides);

    public WaveSource Standard(string name, params string[] overrides) => ReadFile(Checkout.File($"parameters/waves/{name}.ini"), overrides);

    public void Dispose() => Files.Dispose();

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) => Messages.Add(formatter(state, exception));

    private WaveSource ReadFile(string path, string[] overrides) =>
        WaveSource.Read(path, new InputFolder(Files.Root, this), overrides.Select(IniFile.FromArgument), new CoefficientCache(Files["cache"]));
}

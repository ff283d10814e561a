using Verb.Cases;
using Verb.Cases.Running;

namespace Verb.App;

/// <summary>Passes progress on at once; <see cref="Progress{T}"/> would queue it, and lose its order.</summary>
internal sealed class DirectProgress(ProgressReport report) : IProgress<RunProgress>
{
    public void Report(RunProgress value) => report(value.Task, value.Share);
}

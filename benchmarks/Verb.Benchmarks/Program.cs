using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Verb.Benchmarks.Runs;
using Verb.Benchmarks.Waves;

if (args is ["beside" or "storm" or "scaling" or "streaming" or "hindcast" or "forecast", ..])
{
    return WholeRuns.Run(args);
}

if (args is ["waves", .. var rest])
{
    return WaveBenchmarks.Run(rest);
}

if (args is ["sweep", var sweepVerb, var sweepCase])
{
    Verb.Benchmarks.Sweeps.SweepBenchmark.Run(sweepVerb, sweepCase);
    return 0;
}

// In process, so that the benchmarks see the solvers' internal types and nothing is built again.
IConfig config = DefaultConfig.Instance.AddJob(Job.ShortRun.WithIterationCount(8).WithToolchain(InProcessEmitToolchain.Instance));
BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config);
return 0;

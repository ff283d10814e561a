using Verb.Diffusion;
using Verb.Simulation.Stepping;

namespace Verb.Tests.Simulation;

public class KernelWarmUpTests
{
    /// <summary>A run does not wait for its warm-up, and so would never notice one that failed.</summary>
    [Fact]
    public void EveryMethodGetsThroughIt() => Assert.All(Enum.GetValues<Method>(), method => Assert.Null(Record.Exception(() => KernelWarmUp.Run(method, shells: 29))));
}

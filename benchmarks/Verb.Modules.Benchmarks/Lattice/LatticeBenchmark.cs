using System.Diagnostics;
using System.Runtime.Intrinsics;
using Verb.Grid.Lanes;
using Verb.Modules.Lattice;

namespace Verb.Modules.Benchmarks.Lattice;

/// <summary>Node updates per second in the two-field preheating model, beside a scalar loop. The one argument is the nodes along a side.</summary>
internal static class LatticeBenchmark
{
    private const int Rounds = 7, Steps = 100;

    public static int Run(string[] arguments)
    {
        var box = new Box(3, arguments is [var nodes] ? int.Parse(nodes) : 64, 20);
        PolynomialModel model = PolynomialModel.Preheating();
        Universe one = new(model, box, new(1, 0)) { Threads = 1 }, all = new(model, box, new(1, 0));
        var scalar = new ScalarPreheating(one, box, 200, model.Units.Gravity(1));
        (string Name, Action<double, int> Advance)[] rivals = [("scalar loop", scalar.Advance), ("vectors, 1 thread", one.Advance), ($"vectors, {all.Threads} threads", all.Advance)];
        (double Wall, double Cpu)[][] times = [.. Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(rivals, rival => Time(rival.Advance)))];

        Console.WriteLine($"{box.Nodes}^3 nodes, 2 fields, {(Vector512.IsHardwareAccelerated ? Wide8.Lanes : WideN.Lanes)} lanes; millions of node updates a second, median of {Rounds} rounds of {Steps} steps");
        Console.WriteLine($"{"",-20}{"by wall time",14}{"by CPU time",14}");
        for (int i = 0; i < rivals.Length; i++)
        {
            double Rate(Func<(double Wall, double Cpu), double> clock) => 1e-6 * box.Count * Steps / times.Select(round => clock(round[i])).Order().ElementAt(Rounds / 2);
            Console.WriteLine($"{rivals[i].Name,-20}{Rate(time => time.Wall),14:F0}{Rate(time => time.Cpu),14:F0}");
        }

        double difference = scalar.Chi.Zip(all.Values(1).ToArray(), (left, right) => Math.Abs(left - right)).Max() / Math.Sqrt(all.Variance(1));
        Console.WriteLine($"chi differs from the scalar loop's by at most {difference:0.0e0} of its spread");
        return difference < 1e-6 ? 0 : 1;
    }

    private static (double Wall, double Cpu) Time(Action<double, int> advance)
    {
        (long began, TimeSpan used) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        advance(0.005, Steps);
        return (Stopwatch.GetElapsedTime(began).TotalSeconds, (Environment.CpuUsage.TotalTime - used).TotalSeconds);
    }
}

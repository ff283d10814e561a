using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Verb.Cases;
using Verb.Cases.Assimilation;
using Verb.Formats.Observations;
using Verb.Grid;
using Verb.Simulation;
using Xunit.Abstractions;

namespace Verb.Tests.Cases.Assimilation;

/// <summary>The filter's mathematics: against the exact solution, and against a known truth.</summary>
public sealed class FilterTests(ITestOutputHelper output)
{
    private static readonly MatrixBuilder<double> Matrices = Matrix<double>.Build;

    /// <summary>
    /// On a constant outer boundary ln f is linear and Gaussian. The reference is no filter: it conditions the joint
    /// distribution of the last state on all the observations at once.
    /// </summary>
    [Fact]
    public void ALinearCaseHasTheExactSolution()
    {
        const int Steps = 12;
        const double StepDays = 0.25;
        const double Error = 0.1;
        using var folder = CaseFolder.With(
            "nDays = 3", "observations = seen.csv", "assimilation.rejectSigmas = 1000",
            "L_UpperBoundaryCondition.type = BCT_CONSTANT_VALUE", "L_UpperBoundaryCondition.value = 1");
        folder.Write("seen.csv", "day,L,energy_MeV,flux\n1,6,1,1");
        BeltGrid belt = Case.Load(folder.Root).Grid!;
        var random = new Random(1);
        (int Step, int Energy, double Log)[] seen =
            [.. Enumerable.Range(0, 20).Select(_ => (random.Next(1, Steps + 1), random.Next(7), random.NextDouble()))];
        folder.Write("seen.csv", "day,L,energy_MeV,angle,flux,error_dex\n" + string.Concat(seen.Select(one =>
            $"{one.Step * StepDays},6,{belt.EnergyMeV(4, one.Energy):R},50,{Math.Exp(one.Log) * Math.Pow(belt.Pc(4, one.Energy), 2):R},{Error}\n")));
        using var solver = new Solver(Case.Load(folder.Root).CreateProblem(), threads: 1);
        for (int step = 0; step < Steps; step++)
        {
            solver.Step(StepDays);
        }

        BeltEstimate estimate = solver.Added<AnalysisStage>()!.Estimate;
        ErrorModel model = estimate.Model;
        ErrorGrid grid = estimate.Grid.OuterShell();
        int n = grid.Nodes;
        double a = Math.Exp(-model.QuietRatePerDay * StepDays);
        double c = Math.Exp(-StepDays / model.BiasDays);
        Matrix<double> alike = Matrices.Dense(n, n, model.Correlation(grid));
        Matrix<double> Spread(double passing, double bias) => Matrices.DenseOfDiagonalArray([passing, bias]).KroneckerProduct(alike);
        Matrix<double> f = Matrices.DenseOfArray(new[,] { { a, 1 - a }, { 0, c } }).KroneckerProduct(Matrices.DenseIdentity(n));
        Matrix<double> q = Spread(Math.Pow(model.Sigma, 2) * (1 - a * a), Math.Pow(model.BiasSigma, 2) * (1 - c * c));
        List<Matrix<double>> prior = [Spread(Math.Pow(model.InitialSigma, 2), Math.Pow(model.BiasSigma, 2))];
        for (int step = 0; step < Steps; step++)
        {
            prior.Add(f * prior[^1] * f.Transpose() + q);
        }

        double Between(int step, int energy, int otherStep, int otherEnergy) => step >= otherStep
            ? Row(energy) * (f.Power(step - otherStep) * prior[otherStep] * Row(otherEnergy))
            : Between(otherStep, otherEnergy, step, energy);
        Vector<double> Row(int energy) => Vector<double>.Build.Dense(2 * n, node => node >= n ? 0
            : Math.Max(1 - Math.Abs(Math.Log(belt.EnergyMeV(4, energy)) - grid.LogEnergyOf(node)) / (grid.LogEnergyOf(1) - grid.LogEnergyOf(0)), 0));
        Matrix<double> joint = Matrices.Dense(seen.Length, seen.Length, (i, j) =>
            Between(seen[i].Step, seen[i].Energy, seen[j].Step, seen[j].Energy) + (i == j ? Math.Pow(Error * Math.Log(10), 2) : 0));
        double worst = 0;
        for (int energy = 0; energy < 7; energy++)
        {
            Vector<double> with = Vector<double>.Build.Dense(seen.Length, i => Between(Steps, energy, seen[i].Step, seen[i].Energy));
            double mean = with * joint.Solve(Vector<double>.Build.Dense(seen.Length, i => seen[i].Log));
            double variance = Between(Steps, energy, Steps, energy) - with * joint.Solve(with);
            int node = belt.Shape.Index(4, energy, 2);
            worst = Math.Max(worst, Math.Abs(mean - Math.Log(solver.Psd[node])));
            worst = Math.Max(worst, Math.Abs(variance - estimate.Filter.Variance(estimate.Grid.Around(node))));
        }

        output.WriteLine($"largest difference {worst:G2}");
        Assert.InRange(worst, 0, 1e-10);
    }

    /// <summary>
    /// The truth is the hindcast with random errors of the size that the filter assumes. The real solver carries them,
    /// where the filter has only its simple model. They are judged at shells and an energy that it is not given.
    /// </summary>
    [Fact]
    public void TheStatedUncertaintyOfATwinFitsItsRealError()
    {
        const int Days = 150;
        using var folder = new CaseFolder();
        MadeUpWeeks.WriteWind(folder, Days);
        string[] keys = [.. MadeUpWeeks.Keys(folder), $"nDays={Days}"];
        Problem free = Case.Load(MadeUpWeeks.Case, keys).CreateProblem(threads: 1);
        var random = new Random(2);
        Channel[] given = [.. from l in (double[])[3.6, 4.4, 5.2, 6] from mev in (double[])[0.235, 0.909] select new Channel(l, mev, false)];
        Channel[] judged = [new(4, 0.597, false), new(4.8, 0.597, false), new(5.6, 0.597, false), new(6.6, 0.8, true)];
        Dictionary<Channel, Detector> detectors = given.Concat(judged).ToDictionary(channel => channel, channel => new Detector(free.Grid!, channel));
        double[][] truth = [.. Daily(free.WithStage("errors", () => new RandomErrors(random)), Days).Select(solver => solver.Psd.ToArray())];
        IEnumerable<string> rows =
            from day in Enumerable.Range(1, Days / 2)
            from channel in given
            let flux = detectors[channel].Flux(truth[2 * day - 1]) * Math.Pow(10, Normal.Sample(random, 0, 0.17))
            select $"{2 * day},{channel.L},{channel.EnergyMeV},{flux},0.17\n";
        string file = folder.Write("seen.csv", "day,L,energy_MeV,flux,error_dex\n" + string.Concat(rows));
        Problem filtered = Case.Load(MadeUpWeeks.Case, [.. keys, $"observations={file}"]).CreateProblem(threads: 1);

        (double real, double stated) = Errors(filtered);
        double unaided = Errors(free).Real;
        output.WriteLine($"real {real:F3} dex, stated {stated:F3} dex, without observations {unaided:F3} dex");
        Assert.InRange(real / stated, 0.75, 1.33);
        Assert.InRange(real, 0, 0.75 * unaided);

        (double Real, double Stated) Errors(Problem problem)
        {
            List<(double Squared, double Variance)> all = [];
            foreach ((int day, Solver solver) in Daily(problem, Days).Index().Skip(10))
            {
                BeltEstimate? estimate = solver.Added<AnalysisStage>()?.Estimate;
                foreach (Detector detector in judged.Select(channel => detectors[channel]))
                {
                    double error = Math.Log(detector.Flux(solver.Psd) / detector.Flux(truth[day]));
                    all.Add((error * error, estimate?.Filter.Variance(estimate.Observe(detector, solver.Psd).H) ?? 0));
                }
            }

            return (Math.Sqrt(all.Average(one => one.Squared)) / Math.Log(10), Math.Sqrt(all.Average(one => one.Variance)) / Math.Log(10));
        }
    }

    private static IEnumerable<Solver> Daily(Problem problem, int days)
    {
        using var solver = new Solver(problem, threads: 1);
        for (int step = 1; step <= 8 * days; step++)
        {
            solver.Step(0.125);
            if (step % 8 == 0)
            {
                yield return solver;
            }
        }
    }

    /// <summary>Adds draws of the error model's noise to ln f, to its outer boundary and to its bias.</summary>
    private sealed class RandomErrors(Random random) : IAdaptingStage
    {
        private BeltEstimate errors = null!;
        private Matrix<double> root = null!;
        private double[] before = [];

        public Problem Adapt(Problem problem)
        {
            errors = new BeltEstimate(new ErrorGrid(problem.Grid!), new ErrorModel(), outerShellIsPrescribed: true);
            root = Matrices.Dense(errors.Grid.Nodes, errors.Grid.Nodes, errors.Model.Correlation(errors.Grid)).Cholesky().Factor;
            (errors.Model.BiasSigma * Draw()).ToArray().CopyTo(errors.Bias, 0);
            before = problem.InitialPsd.ToArray();
            return CorrectedBoundary.On(problem, errors);
        }

        public void Advance(Span<double> psd, double endDay, double stepDays)
        {
            ErrorModel model = errors.Model;
            double[] now = psd.ToArray();
            IEnumerable<double> kept = errors.Grid.NearestBeltNodes.Select(node =>
                model.Kept(Math.Log(Math.Max(now[node], 1e-100) / Math.Max(before[node], 1e-100)), stepDays));
            double[] passing = [.. kept.Zip(Draw(), (share, draw) => model.Sigma * Math.Sqrt(1 - share * share) * draw)];
            errors.Propagate(before, psd, stepDays);
            errors.Correct(psd, [.. passing, .. model.BiasSigma * Math.Sqrt(1 - Math.Exp(-2 * stepDays / model.BiasDays)) * Draw()]);
            psd.CopyTo(before);
        }

        private Vector<double> Draw() => root * Vector<double>.Build.Random(root.RowCount, new Normal(random));
    }
}

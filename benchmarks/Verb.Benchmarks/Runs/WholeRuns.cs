namespace Verb.Benchmarks.Runs;

/// <summary>The benchmarks that time a published <c>verb</c> as a whole process.</summary>
internal static class WholeRuns
{
    private const string Usage = """
        beside VERB PEER FOLDER   a VERB-4D case folder with binary output, by both programs in turn
        storm VERB CASE           error against run time for each method and step
        scaling VERB CASE         a one-step run, ten times the steps, ten times the shells
        streaming VERB CASE       plots and exports of a run, and of one ten times as long
        hindcast VERB CASE KP WIND  the year of the hindcast case, with an empty cache of coefficients and then a full one
        forecast VERB CASE INDICES OBSERVED...  a reanalysis of 2015, a first forecast, and that of the next day
        """;

    public static int Run(string[] args)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("verb-benchmark-");
        try
        {
            switch (args)
            {
                case ["beside", var verb, var peer, var folder]:
                    BesideVerb4D.Run(verb, peer, folder, scratch.FullName);
                    return 0;
                case ["storm", var verb, var folder]:
                    MethodErrors.Run(verb, folder, scratch.FullName);
                    return 0;
                case ["scaling", var verb, var folder]:
                    Scaling.Run(verb, folder, scratch.FullName);
                    return 0;
                case ["streaming", var verb, var folder]:
                    Streaming.Run(verb, folder, scratch.FullName);
                    return 0;
                case ["hindcast", var verb, var folder, var kp, var wind]:
                    HindcastYear.Run(verb, folder, kp, wind, scratch.FullName);
                    return 0;
                case ["forecast", var verb, var folder, var indices, .. var observed]:
                    ForecastYear.Run(verb, folder, indices, observed, scratch.FullName);
                    return 0;
                default:
                    Console.Error.WriteLine(Usage);
                    return 2;
            }
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}

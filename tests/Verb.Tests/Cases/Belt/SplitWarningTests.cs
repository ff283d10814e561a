namespace Verb.Tests.Cases.Belt;

public class SplitWarningTests
{
    [Theory]
    [InlineData("AM_Split_LR", "fileDpa", true)]
    [InlineData("AM_Split_C", "fileDaa", false)]
    [InlineData("AM_Block_LR", "fileDpa", false)]
    public void OnlyASplitMethodWithMixedTermsWarns(string method, string key, bool warns)
    {
        using var folder = CaseFolder.With($"psdLocalDiffusions.approximationMethod = {method}", $"psdLocalDiffusions.{key} = D.plt");
        folder.Write("D.plt", new double[CaseFolder.SmallShape.Nodes]);
        Assert.Equal(warns, folder.Run().Error.Contains("Parameters.ini:1: a split method takes the mixed terms explicitly", StringComparison.Ordinal));
    }
}

using Verb.Formats;

namespace Verb.Tests.Formats;

public class WholeFileTests
{
    [Fact]
    public void ARenameThatWindowsRefusesIsTriedUntilTheReaderHasGone()
    {
        int tries = 0;
        void Rename()
        {
            if (++tries < 3)
            {
                throw new UnauthorizedAccessException();
            }
        }

        Assert.Throws<UnauthorizedAccessException>(() => WholeFile.Rename(Rename, isPatient: false));
        WholeFile.Rename(Rename, isPatient: true);
        Assert.Equal(3, tries);
    }
}

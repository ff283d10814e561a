using Verb.Boundary;

namespace Verb.Tests.Boundary;

public class UpdatableMatrixTests
{
    private static readonly Coordinate Shell = Coordinate.Of([1, 1, 2, 2, 3, 3]), Angle = Coordinate.Of([5, 6, 5, 6, 5, 6]);

    [Fact]
    public void TermsAreScaledLimitedAndSummed()
    {
        var matrix = new UpdatableMatrix(6, [
            new MatrixTerm(new FixedData([1, 2, 3, 4, 5, 6]), day => day, new AxisLimit(Shell, _ => 2, null)),
            new MatrixTerm(new FixedData([100, 100, 100, 100, 100, 100]), null, new AxisLimit(Shell, null, day => day), new AxisLimit(Angle, _ => 6, _ => 6))]);
        Assert.Equal([0, 100, 6, 108, 10, 12], matrix.At(2));
        Assert.Equal([0, 100, 3, 4, 5, 6], matrix.At(1));
        MatrixCursor cursor = matrix.Open();
        cursor.Update(1);
        Assert.Equal([3, 4, 5], cursor.Read(2, new double[3]).ToArray());
    }

    [Fact]
    public void OnlyTheShellsThatALimitCrossesChange()
    {
        var matrix = new UpdatableMatrix(6, [new MatrixTerm(new FixedData([1, 2, 3, 4, 5, 6]), null, new AxisLimit(Shell, day => day, null))]).Open();
        Assert.True(matrix.Update(1.2));
        Assert.False(matrix.Update(1.8));
        Assert.True(matrix.Update(2.5));
        Assert.True(matrix.Update(2.5));
        Assert.Equal([false, true, false], Enumerable.Range(0, 3).Select(shell => matrix.ChangedIn(2 * shell, 2)));
        Assert.Equal([true, true, false], Enumerable.Range(0, 3).Select(shell => matrix.IsZeroIn(2 * shell, 2)));
    }

    [Fact]
    public void DrivenDataIsFilledOnlyWhenItsDriverChanges()
    {
        int fills = 0;
        var matrix = new UpdatableMatrix(1, [new MatrixTerm(new DrivenData(1, Math.Floor, (driver, values) => values[0] = 10 * driver + ++fills))]);
        MatrixCursor cursor = matrix.Open();
        Assert.True(cursor.Update(0.2));
        Assert.False(cursor.Update(0.7));
        Assert.True(cursor.Update(1.1));
        Assert.Equal([12], cursor.Read(0, new double[1]).ToArray());
    }

    [Fact]
    public void EachCursorStaysOnItsOwnDay()
    {
        var matrix = new UpdatableMatrix(1, [MatrixTerm.OfDay(1, (day, values) => values[0] = 10 * day)]);
        MatrixCursor early = matrix.Open();
        MatrixCursor late = matrix.Open();
        early.Update(1);
        late.Update(2);
        Assert.Equal(10, early.Read(0, new double[1])[0]);
        Assert.Equal(20, late.Read(0, new double[1])[0]);
    }

    [Fact]
    public void AWeightActsShellByShell()
    {
        int calls = 0;
        double Ramp(double day, double l)
        {
            calls++;
            return Math.Clamp(l - day, 0, 1);
        }

        MatrixTerm term = new MatrixTerm(new FixedData([1, 2, 3, 4, 5, 6])).Weighted([1, 2, 3], Ramp);
        var matrix = new UpdatableMatrix(6, [term]);
        Assert.False(matrix.IsConstant);
        MatrixCursor cursor = matrix.Open();
        cursor.Update(1.25);
        cursor.Update(1.5);
        Assert.Equal([0, 0, 1.5, 2, 5, 6], cursor.Read(0, new double[6]).ToArray());
        Assert.Equal([false, true, false], Enumerable.Range(0, 3).Select(shell => cursor.ChangedIn(2 * shell, 2)));
        Assert.Equal([true, false, false], Enumerable.Range(0, 3).Select(shell => cursor.IsZeroIn(2 * shell, 2)));
        Assert.Equal(2 * 3, calls);

        MatrixTerm twice = term.Times(_ => 2).Weighted([1, 2, 3], (_, l) => l);
        Assert.Equal([0, 0, 6, 8, 30, 36], new UpdatableMatrix(6, [twice]).At(1.5));
    }
}

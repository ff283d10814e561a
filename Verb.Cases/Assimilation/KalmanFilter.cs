using System.Numerics.Tensors;

namespace Verb.Cases.Assimilation;

/// <summary>One entry of a row of H: how much an observation changes with one element of the state.</summary>
internal readonly record struct Sensitivity(int Element, double Weight);

/// <summary>
/// The covariance P of a Kalman filter (Kalman 1960), in full. The caller carries the mean. Observations have
/// independent errors, so taking them one by one gives the same as taking them together, and inverts no matrix.
/// </summary>
internal sealed class KalmanFilter(int size)
{
    /// <summary>P Hᵀ of one observation.</summary>
    private readonly double[] withObservation = new double[size];

    public int Size => size;

    /// <summary>Row by row.</summary>
    public double[] Covariance { get; } = new double[size * size];

    /// <summary>
    /// P becomes F P Fᵀ. The first half of the state, x, relaxes to the second, b, which fades:
    /// x ← kept x + (1 − kept) b and b ← biasKept b.
    /// </summary>
    public void Relax(ReadOnlySpan<double> kept, double biasKept)
    {
        int half = size / 2;
        for (int i = 0; i < half; i++)
        {
            Span<double> ofX = Row(i);
            Span<double> ofBias = Row(half + i);
            TensorPrimitives.Lerp(ofBias, ofX, kept[i], ofX);
            TensorPrimitives.Multiply(ofBias, biasKept, ofBias);
        }

        for (int i = 0; i < size; i++)
        {
            Span<double> ofX = Row(i)[..half];
            Span<double> ofBias = Row(i)[half..];
            TensorPrimitives.Lerp(ofBias, ofX, kept, ofX);
            TensorPrimitives.Multiply(ofBias, biasKept, ofBias);
        }
    }

    /// <summary>Adds noise to the elements from <paramref name="first"/> on: Q = σᵢ σⱼ Cᵢⱼ.</summary>
    public void AddNoise(int first, ReadOnlySpan<double> sigmas, ReadOnlySpan<double> correlation)
    {
        int count = sigmas.Length;
        Span<double> noise = withObservation.AsSpan(0, count);
        for (int i = 0; i < count; i++)
        {
            Span<double> row = Row(first + i).Slice(first, count);
            TensorPrimitives.Multiply(correlation.Slice(i * count, count), sigmas, noise);
            TensorPrimitives.MultiplyAdd(noise, sigmas[i], row, row);
        }
    }

    /// <summary>H P Hᵀ: the variance of the model's value for an observation.</summary>
    public double Variance(ReadOnlySpan<Sensitivity> h)
    {
        double sum = 0;
        foreach (Sensitivity row in h)
        {
            foreach (Sensitivity column in h)
            {
                sum += row.Weight * column.Weight * Covariance[row.Element * size + column.Element];
            }
        }

        return sum;
    }

    /// <summary>Takes in one observation.</summary>
    /// <param name="h">Its row of H.</param>
    /// <param name="innovation">The observed value less that of the mean without <paramref name="increment"/>.</param>
    /// <param name="errorVariance">R.</param>
    /// <param name="increment">What the observations so far add to the mean. This one's share is added.</param>
    public void Update(ReadOnlySpan<Sensitivity> h, double innovation, double errorVariance, Span<double> increment)
    {
        Array.Clear(withObservation);
        foreach ((int element, double weight) in h)
        {
            TensorPrimitives.MultiplyAdd(Row(element), weight, withObservation, withObservation);
        }

        double variance = Apply(h, withObservation) + errorVariance;
        double unexplained = innovation - Apply(h, increment);
        TensorPrimitives.MultiplyAdd(withObservation, unexplained / variance, increment, increment);
        for (int i = 0; i < size; i++)
        {
            TensorPrimitives.MultiplyAdd(withObservation, -withObservation[i] / variance, Row(i), Row(i));
        }
    }

    /// <summary>H x.</summary>
    public static double Apply(ReadOnlySpan<Sensitivity> h, ReadOnlySpan<double> state)
    {
        double sum = 0;
        foreach ((int element, double weight) in h)
        {
            sum += weight * state[element];
        }

        return sum;
    }

    private Span<double> Row(int i) => Covariance.AsSpan(i * size, size);
}

package dev.syrinx.plugins.numerics;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import java.util.Arrays;

/**
 * The count, mean and scatter of weighted vectors. The scatter is kept about the mean and updated as by Chan, Golub and
 * LeVeque (1979), so a large mean costs no precision. {@link ScatterBuffer} is the fast way to add frames. For one
 * thread.
 */
public final class Scatter {
    private final double[] mean;
    /** The lower triangle, row after row. */
    private final double[] triangle;

    private double count;

    /** Starts empty, for vectors of so many values. */
    public Scatter(int dimension) {
        this(0, new double[dimension], new double[rowStart(dimension)]);
    }

    private Scatter(double count, double[] mean, double[] triangle) {
        this.count = count;
        this.mean = mean;
        this.triangle = triangle;
    }

    /** Reads what {@link #write} wrote. */
    public static Scatter read(BinaryReader in) {
        return new Scatter(in.readDouble(), in.readDoubles(), in.readDoubles());
    }

    public void write(BinaryWriter out) {
        out.writeDouble(count).writeDoubles(mean).writeDoubles(triangle);
    }

    /** Adds a vector with a weight that is not negative. */
    public void add(double[] vector, double weight) {
        if (vector.length != mean.length || !(weight >= 0)) {
            throw new IllegalArgumentException("Cannot add " + vector.length + " components of weight " + weight
                    + " to a scatter of dimension " + mean.length);
        }
        if (weight == 0) {
            return;
        }
        double share = weight / (count + weight);
        for (int row = 0, at = 0; row < mean.length; row++) {
            double scaled = count * share * (vector[row] - mean[row]);
            for (int column = 0; column <= row; column++) {
                triangle[at++] += scaled * (vector[column] - mean[column]);
            }
        }
        for (int d = 0; d < mean.length; d++) {
            mean[d] += share * (vector[d] - mean[d]);
        }
        count += weight;
    }

    /** Adds all the vectors of {@code other}. Rounding depends on the order, so merge in a fixed order. */
    public void add(Scatter other) {
        add(other.mean, other.count);
        for (int i = 0; i < triangle.length; i++) {
            triangle[i] += other.triangle[i];
        }
    }

    /** Adds a block of vectors, given their scatter about their own mean as a full square matrix. */
    void addBlock(double weight, double[] blockMean, float[] square) {
        add(blockMean, weight);
        for (int row = 0, at = 0; row < mean.length; row++) {
            for (int column = 0; column <= row; column++) {
                triangle[at++] += square[row * mean.length + column];
            }
        }
    }

    public int dimension() {
        return mean.length;
    }

    /** The sum of the weights. */
    public double count() {
        return count;
    }

    /** The weighted sum of the vectors. */
    public double[] sum() {
        return Arrays.stream(mean).map(x -> count * x).toArray();
    }

    /** Returns the mean, or zeros if the count is zero. */
    public double[] mean() {
        return mean.clone();
    }

    /** The weighted sum of (x - mean)(x - mean)'. */
    public Matrix aboutMean() {
        return Matrix.of(
                mean.length,
                mean.length,
                (row, column) -> triangle[rowStart(Math.max(row, column)) + Math.min(row, column)]);
    }

    /** The weighted sum of x x'. */
    public Matrix aboutOrigin() {
        return aboutMean().plus(Matrix.of(mean.length, mean.length, (row, column) -> count * mean[row] * mean[column]));
    }

    /** Returns the maximum-likelihood covariance, or zeros if the count is zero. */
    public Matrix covariance() {
        return aboutMean().times(count > 0 ? 1 / count : 0);
    }

    private static int rowStart(int row) {
        return Math.multiplyExact(row, row + 1) / 2;
    }
}

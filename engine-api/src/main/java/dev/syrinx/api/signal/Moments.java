package dev.syrinx.api.signal;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.report.SyrinxException;

/** The count, sum and sum of squares of some frames, from which their mean and variance follow. For one thread. */
public final class Moments {
    private final double[] sums;
    private final double[] squares;
    private double count;

    public Moments(int dimension) {
        sums = new double[dimension];
        squares = new double[dimension];
    }

    /** Reads what {@link #write} wrote. */
    public static Moments read(BinaryReader in) {
        Moments read = new Moments(in.readDouble(), in.readDoubles(), in.readDoubles());
        if (read.sums.length != read.squares.length) {
            throw new SyrinxException(
                    "The stored moments have " + read.sums.length + " sums and " + read.squares.length + " squares.");
        }
        return read;
    }

    private Moments(double count, double[] sums, double[] squares) {
        this.count = count;
        this.sums = sums;
        this.squares = squares;
    }

    public void add(Features features, int frame) {
        add(features.values(), frame * features.dimension());
    }

    /** Adds the frame that begins at {@code start}. */
    public void add(float[] values, int start) {
        count++;
        for (int d = 0; d < sums.length; d++) {
            double x = values[start + d];
            sums[d] += x;
            squares[d] += x * x;
        }
    }

    /** Adds the frames of {@code other}, each counted {@code weight} times. A weight of -1 takes them away. */
    public void add(Moments other, double weight) {
        count += weight * other.count;
        for (int d = 0; d < sums.length; d++) {
            sums[d] += weight * other.sums[d];
            squares[d] += weight * other.squares[d];
        }
    }

    public int dimension() {
        return sums.length;
    }

    public double count() {
        return count;
    }

    /** The mean of one dimension, given a count above zero. */
    public double mean(int d) {
        return sums[d] / count;
    }

    /** The maximum-likelihood variance of one dimension, given a count above zero. Never negative. */
    public double variance(int d) {
        return Math.max(0, squares[d] / count - mean(d) * mean(d));
    }

    public void write(BinaryWriter out) {
        out.writeDouble(count).writeDoubles(sums).writeDoubles(squares);
    }
}

package dev.syrinx.plugins.numerics;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.model.Mixture;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The sufficient statistics of MLLR and fMLLR. With v a vector that has a 1 appended, each row i of the transform has
 * G_i, the sum of v v' times a weight of that row, and k_i, the sum of v times a target of that row. Not thread-safe.
 */
public final class RowStatistics {
    private static final int BLOCK = 128;

    private final int dimension;
    private final Kernels kernels;

    /** The number of elements in the lower triangle of v v'. The triangle's last row is v itself. */
    private final int products;

    private final double[] quadratic;
    private final double[] linear;

    /** A block of vectors is accumulated by two matrix products. These right operands have a row for each vector. */
    private final float[] outerProducts;

    private final float[] vectors;

    /** These left operands have a column for each vector. */
    private final float[] weights;

    private final float[] targets;
    private final float[] product;
    private int filled;

    /** Starts empty, for vectors of so many values before the 1. */
    public RowStatistics(int dimension, Kernels kernels) {
        this.dimension = dimension;
        this.kernels = kernels;
        products = Mixture.pairs(dimension + 2);
        quadratic = new double[dimension * products];
        linear = new double[dimension * (dimension + 1)];
        outerProducts = new float[BLOCK * products];
        vectors = new float[BLOCK * (dimension + 1)];
        weights = new float[dimension * BLOCK];
        targets = new float[dimension * BLOCK];
        product = new float[quadratic.length];
    }

    /** Adds the vector that begins at {@code start}, with each row's weight and target. */
    public void add(float[] values, int start, float[] rowWeights, float[] rowTargets) {
        int own = filled * (dimension + 1);
        System.arraycopy(values, start, vectors, own, dimension);
        vectors[own + dimension] = 1;
        for (int i = 0, at = filled * products; i <= dimension; at += ++i) {
            float x = vectors[own + i];
            for (int j = 0; j <= i; j++) {
                outerProducts[at + j] = x * vectors[own + j];
            }
        }
        for (int row = 0; row < dimension; row++) {
            weights[row * BLOCK + filled] = rowWeights[row];
            targets[row * BLOCK + filled] = rowTargets[row];
        }
        if (++filled == BLOCK) {
            flush();
        }
    }

    /** Adds all that another has. Rounding depends on the order. */
    public void add(RowStatistics other) {
        other.flush();
        Arrays.setAll(quadratic, at -> quadratic[at] + other.quadratic[at]);
        Arrays.setAll(linear, at -> linear[at] + other.linear[at]);
    }

    /** G for each row, as {@link RowObjective#of} takes it. */
    public List<Matrix> quadratics() {
        return rows(quadratic).map(Matrix::symmetric).toList();
    }

    /** k for each row. */
    public List<double[]> linears() {
        return rows(linear).toList();
    }

    /** Writes the sums. */
    public void write(BinaryWriter out) {
        flush();
        out.writeDoubles(quadratic).writeDoubles(linear);
    }

    /** Replaces the sums by those that {@link #write} wrote. Call it on a new instance. */
    public void read(BinaryReader in) {
        System.arraycopy(in.readDoubles(), 0, quadratic, 0, quadratic.length);
        System.arraycopy(in.readDoubles(), 0, linear, 0, linear.length);
    }

    private Stream<double[]> rows(double[] sums) {
        flush();
        int length = sums.length / dimension;
        return IntStream.range(0, dimension)
                .mapToObj(row -> Arrays.copyOfRange(sums, row * length, (row + 1) * length));
    }

    private void flush() {
        if (filled > 0) {
            addProduct(weights, outerProducts, quadratic);
            addProduct(targets, vectors, linear);
            filled = 0;
        }
    }

    /** Clears the factors, so that the unused part of the next block adds nothing. */
    private void addProduct(float[] factors, float[] terms, double[] sums) {
        kernels.multiply(factors, terms, product, dimension, BLOCK, sums.length / dimension);
        for (int at = 0; at < sums.length; at++) {
            sums[at] += product[at];
        }
        Arrays.fill(factors, 0);
    }
}

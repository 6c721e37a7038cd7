package dev.syrinx.plugins.signal;

import java.util.Arrays;

/**
 * The first terms of a type-II cosine transform of N values, each with a gain of its own: y[i] = gain[i] sqrt(2 / N)
 * sum over j of x[j] cos(pi i (j + 1/2) / N). A gain of sqrt(1/2) on term 0 makes it orthonormal. Immutable.
 */
public final class CosineTransform {
    /** Terms by inputs. */
    private final double[][] basis;
    /** Inputs by terms. */
    private final double[][] transposed;

    /** Creates a transform with as many terms as there are gains, from term 0. */
    public CosineTransform(int inputs, double[] gains) {
        basis = new double[gains.length][inputs];
        transposed = new double[inputs][gains.length];
        for (int i = 0; i < gains.length; i++) {
            for (int j = 0; j < inputs; j++) {
                basis[i][j] = gains[i] * Math.sqrt(2.0 / inputs) * Math.cos(Math.PI * i * (j + 0.5) / inputs);
                transposed[j][i] = basis[i][j];
            }
        }
    }

    /** The gains 1 + (L / 2) sin(pi i / L) of the sine lifter; all 1 if its length L is 0. */
    public static double[] lifter(int terms, int length) {
        double[] gains = new double[terms];
        for (int i = 0; i < terms; i++) {
            gains[i] = length == 0 ? 1 : 1 + length / 2.0 * Math.sin(Math.PI * i / length);
        }
        return gains;
    }

    /**
     * Returns one term of the transform. It uses a plain loop, since the product is too small to gain from SIMD
     * kernels.
     */
    public double term(int i, double[] values) {
        double[] cosines = basis[i];
        double sum = 0;
        for (int j = 0; j < cosines.length; j++) {
            sum += cosines[j] * values[j];
        }
        return sum;
    }

    /** Sets every term, each to the bits of {@link #term}. The sums advance together, which the JIT vectorises. */
    public void terms(double[] values, double[] terms) {
        Arrays.fill(terms, 0);
        for (int j = 0; j < transposed.length; j++) {
            double[] cosines = transposed[j];
            double value = values[j];
            for (int i = 0; i < cosines.length; i++) {
                terms[i] += cosines[i] * value;
            }
        }
    }
}

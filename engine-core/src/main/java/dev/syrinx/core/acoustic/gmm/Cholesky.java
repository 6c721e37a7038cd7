package dev.syrinx.core.acoustic.gmm;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The factor L of a covariance matrix L L'. The square of L's i-th diagonal element is the variance of dimension i
 * given those before it. Where that would fall below a floor, it is raised, so there is always a factor.
 */
final class Cholesky {
    private final double[][] lower;

    /** Takes the lower triangle, with i + 1 elements in row i. */
    Cholesky(double[][] covariance, IntToDoubleFunction floor) {
        lower = new double[covariance.length][];
        for (int i = 0; i < lower.length; i++) {
            double[] row = new double[i + 1];
            for (int j = 0; j < i; j++) {
                row[j] = (covariance[i][j] - dot(row, lower[j], j)) / lower[j][j];
            }
            row[i] = Math.sqrt(Math.max(covariance[i][i] - dot(row, row, i), floor.applyAsDouble(i)));
            lower[i] = row;
        }
    }

    /** Raises the diagonal of a lower triangle until every conditional variance is at its floor or above. */
    static void makePositive(double[][] covariance, IntToDoubleFunction floor) {
        double[][] factor = new Cholesky(covariance, floor).lower;
        for (int i = 0; i < factor.length; i++) {
            covariance[i][i] = dot(factor[i], factor[i], i + 1);
        }
    }

    double logDeterminant() {
        return 2
                * Arrays.stream(lower)
                        .mapToDouble(row -> Math.log(row[row.length - 1]))
                        .sum();
    }

    /** The inverse of L, which is lower triangular too, and turns the Gaussian into a unit one. */
    double[][] whitening() {
        double[][] inverse = new double[lower.length][];
        for (int i = 0; i < lower.length; i++) {
            double[] row = new double[i + 1];
            row[i] = 1 / lower[i][i];
            for (int k = 0; k < i; k++) {
                double factor = lower[i][k] * row[i];
                for (int j = 0; j <= k; j++) {
                    row[j] -= factor * inverse[k][j];
                }
            }
            inverse[i] = row;
        }
        return inverse;
    }

    private static double dot(double[] a, double[] b, int length) {
        double sum = 0;
        for (int k = 0; k < length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }
}

package dev.syrinx.plugins.numerics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/**
 * The eigenvalues of a symmetric matrix, largest first, and its eigenvectors. Each vector has unit length, and its
 * component of largest magnitude is positive. Immutable.
 */
public final class Eigensystem {
    private final double[] values;
    private final Matrix vectors;

    private Eigensystem(double[] values, Matrix vectors) {
        this.values = values;
        this.vectors = vectors;
    }

    /** Decomposes a finite square matrix, of which only the lower triangle is read. */
    public static Eigensystem of(Matrix symmetric) {
        int size = symmetric.rows();
        DMatrixRMaj entries = new DMatrixRMaj(size, size);
        Arrays.setAll(entries.data, i -> symmetric.get(Math.max(i / size, i % size), Math.min(i / size, i % size)));
        SymmetricQRAlgorithmDecomposition_DDRM qr = new SymmetricQRAlgorithmDecomposition_DDRM(true);
        if (symmetric.columns() != size
                || !Arrays.stream(entries.data).allMatch(Double::isFinite)
                || !qr.decompose(entries)) {
            throw new IllegalArgumentException("Only a finite square matrix has an eigensystem");
        }
        List<Integer> order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -qr.getEigenvalue(i).real))
                .toList();
        return new Eigensystem(
                order.stream().mapToDouble(i -> qr.getEigenvalue(i).real).toArray(),
                Matrix.ofRows(order.stream()
                        .map(i -> signed(qr.getEigenVector(i).data))
                        .toArray(double[][]::new)));
    }

    /** An eigenvalue, counted from 0 and the largest. */
    public double value(int index) {
        return values[index];
    }

    /** How many eigenvalues exceed {@code least}. */
    public int countAbove(double least) {
        return (int) Arrays.stream(values).filter(value -> value > least).count();
    }

    /** The eigenvectors as rows, so that this is the rotation which makes the matrix diagonal. */
    public Matrix vectors() {
        return vectors;
    }

    /** The eigenvectors as rows, each multiplied by a function of its eigenvalue. */
    public Matrix vectorsScaledBy(DoubleUnaryOperator scale) {
        double[] scales = Arrays.stream(values).map(scale).toArray();
        return Matrix.of(values.length, values.length, (row, column) -> scales[row] * vectors.get(row, column));
    }

    private static double[] signed(double[] vector) {
        double peak = Arrays.stream(vector).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
        return Arrays.stream(vector).map(x -> peak < 0 ? -x : x).toArray();
    }
}

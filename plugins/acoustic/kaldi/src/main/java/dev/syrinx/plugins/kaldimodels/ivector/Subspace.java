package dev.syrinx.plugins.kaldimodels.ivector;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.io.KaldiInput;
import dev.syrinx.plugins.kaldi.io.Matrix;
import dev.syrinx.plugins.kaldimodels.features.FiniteInput;
import java.util.ArrayList;
import java.util.List;

/**
 * A {@code final.ie}: for a speaker with the i-vector w, Gaussian g has the mean M_g w and the covariance S_g. The
 * prior of w has unit variance, and a mean that is zero except in its first component. Immutable.
 */
final class Subspace {
    /** Far above the 30 to 100 of online models. It keeps a damaged size from filling the heap with squares. */
    private static final int MOST_DIMENSIONS = 1000;

    final int gaussians;
    final int featureDimension;
    final int dimension;
    final double priorOffset;

    /** By Gaussian, M' S^-1, row after row. */
    private final float[][] projections;
    /** By Gaussian, the lower triangle of M' S^-1 M. */
    private final float[][] precisions;

    Subspace(KaldiInput in, Kernels kernels) {
        if (in.expect("<IvectorExtractor>", "<w>").readMatrix().rows() > 0) {
            throw new SyrinxException(
                    in.bytes().file()
                            + ": the weights of this extractor depend on the i-vector, so neither Kaldi nor Syrinx can use it online. Train it with --use-weights=false.");
        }
        in.expect("<w_vec>").readVector();
        gaussians = in.expect("<M>").readCount(Integer.MAX_VALUE);
        List<Matrix> means = new ArrayList<>();
        do {
            means.add(FiniteInput.checked(in.readMatrix(), in));
        } while (means.size() < gaussians);
        featureDimension = means.get(0).rows();
        dimension = in.bytes().within(means.get(0).columns(), MOST_DIMENSIONS);
        in.expect("<SigmaInv>");
        projections = new float[gaussians][];
        precisions = new float[gaussians][];
        float[] transposed = new float[dimension * featureDimension];
        float[] square = new float[dimension * dimension];
        for (int g = 0; g < gaussians; g++) {
            Matrix mean = means.get(g);
            Matrix inverse = FiniteInput.checked(in.readSymmetric(), in);
            if (dimension == 0
                    || mean.rows() != featureDimension
                    || mean.columns() != dimension
                    || inverse.rows() != featureDimension) {
                throw in.bytes().fault("has Gaussians of different sizes");
            }
            transpose(mean.values(), transposed);
            projections[g] = new float[transposed.length];
            kernels.multiply(
                    transposed, inverse.values(), projections[g], dimension, featureDimension, featureDimension);
            kernels.multiply(projections[g], mean.values(), square, dimension, featureDimension, dimension);
            precisions[g] = triangle(square, in);
        }
        priorOffset = FiniteInput.checked(
                new float[] {(float) in.expect("<IvectorOffset>").readReal()}, in)[0];
        in.expect("</IvectorExtractor>");
    }

    /** Adds what a Gaussian's frames say of the i-vector, given their total weight and their weighted sum. */
    void add(int gaussian, double occupancy, double[] sum, double[] linear, double[] quadratic) {
        float[] projection = projections[gaussian];
        for (int i = 0; i < dimension; i++) {
            double product = 0;
            for (int d = 0, at = i * featureDimension; d < sum.length; d++) {
                product += projection[at + d] * sum[d];
            }
            linear[i] += product;
        }
        float[] precision = precisions[gaussian];
        for (int i = 0; i < precision.length; i++) {
            quadratic[i] += occupancy * precision[i];
        }
    }

    private void transpose(float[] mean, float[] transposed) {
        for (int d = 0; d < featureDimension; d++) {
            for (int i = 0; i < dimension; i++) {
                transposed[i * featureDimension + d] = mean[d * dimension + i];
            }
        }
    }

    private float[] triangle(float[] square, KaldiInput in) {
        float[] triangle = new float[dimension * (dimension + 1) / 2];
        for (int i = 0; i < dimension; i++) {
            if (square[i * dimension + i] < 0) {
                throw in.bytes().fault("has a variance that is not positive");
            }
            System.arraycopy(square, i * dimension, triangle, i * (i + 1) / 2, i + 1);
        }
        return FiniteInput.checked(triangle, in);
    }
}

package dev.syrinx.plugins.kaldimodels.ivector;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.PackedAffine;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.io.KaldiInput;
import dev.syrinx.plugins.kaldi.io.Matrix;
import dev.syrinx.plugins.kaldimodels.features.FiniteInput;
import java.util.ArrayList;
import java.util.List;

/**
 * A {@code final.ie}: for a speaker with the i-vector w, Gaussian g has the mean {@code m_g + M_g w} and the covariance
 * {@code S_g}, and the prior of w is the standard normal. The file has no m. It offsets the first component of w
 * instead. Immutable.
 */
final class Subspace {
    /** Far above the 30 to 100 of online models. It keeps a damaged size from filling the heap with squares. */
    private static final int MOST_DIMENSIONS = 1000;

    /** The kernels use SIMD from so many outputs on, so a projection with fewer is padded with zeros. */
    private static final int LEAST_WIDTH = 32;

    final int gaussians;
    final int featureDimension;
    final int dimension;
    /** How many outputs a projection has. */
    final int width;
    /** By Gaussian, m. */
    final float[][] means;
    /** By Gaussian, {@code M' S^-1}. */
    final PackedAffine[] projections;
    /** By Gaussian, the lower triangle of {@code M' S^-1 M}. */
    final float[][] precisions;

    Subspace(KaldiInput in, Kernels kernels) {
        if (in.expect("<IvectorExtractor>", "<w>").readMatrix().rows() > 0) {
            throw new SyrinxException(in.bytes().file() + ": the weights of this extractor depend on the i-vector, so"
                    + " neither Kaldi nor Syrinx can use it online." + " Train it with --use-weights=false.");
        }
        in.expect("<w_vec>").readVector();
        gaussians = in.expect("<M>").readCount(Integer.MAX_VALUE);
        List<Matrix> bases = new ArrayList<>();
        do {
            bases.add(transposed(FiniteInput.checked(in.readMatrix(), in)));
        } while (bases.size() < gaussians);
        featureDimension = bases.get(0).columns();
        dimension = in.bytes().within(bases.get(0).rows(), MOST_DIMENSIONS);
        width = Math.max(dimension, LEAST_WIDTH);
        in.expect("<SigmaInv>");
        means = new float[gaussians][];
        projections = new PackedAffine[gaussians];
        precisions = new float[gaussians][];
        float[] projection = new float[width * featureDimension];
        float[] square = new float[dimension * width];
        for (int g = 0; g < gaussians; g++) {
            Matrix basis = bases.get(g);
            Matrix inverse = FiniteInput.checked(in.readSymmetric(), in);
            if (dimension == 0
                    || basis.rows() != dimension
                    || basis.columns() != featureDimension
                    || inverse.rows() != featureDimension) {
                throw in.bytes().fault("has Gaussians of different sizes");
            }
            kernels.pack(inverse.values(), new float[featureDimension])
                    .apply(basis.values(), 0, featureDimension, projection, 0, featureDimension, dimension);
            projections[g] = kernels.pack(projection, new float[width]);
            projections[g].apply(basis.values(), 0, featureDimension, square, 0, width, dimension);
            precisions[g] = triangle(square, in);
            means[g] = basis.row(0);
        }
        float offset = (float) in.expect("<IvectorOffset>").readReal();
        for (float[] mean : means) {
            for (int d = 0; d < featureDimension; d++) {
                mean[d] *= offset;
            }
            FiniteInput.checked(mean, in);
        }
        in.expect("</IvectorExtractor>");
    }

    private static Matrix transposed(Matrix matrix) {
        float[] values = matrix.values();
        int rows = matrix.rows();
        int columns = matrix.columns();
        float[] transposed = new float[values.length];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                transposed[column * rows + row] = values[row * columns + column];
            }
        }
        return new Matrix(columns, rows, transposed);
    }

    private float[] triangle(float[] square, KaldiInput in) {
        float[] triangle = new float[dimension * (dimension + 1) / 2];
        for (int i = 0; i < dimension; i++) {
            if (square[i * width + i] < 0) {
                throw in.bytes().fault("has a variance that is not positive");
            }
            System.arraycopy(square, i * width, triangle, i * (i + 1) / 2, i + 1);
        }
        return FiniteInput.checked(triangle, in);
    }
}

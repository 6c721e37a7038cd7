package dev.syrinx.plugins.tdnn;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.signal.Features;
import dev.syrinx.plugins.network.Graph;
import dev.syrinx.plugins.network.Layer;
import dev.syrinx.plugins.numerics.AffineMap;
import dev.syrinx.plugins.numerics.Eigensystem;
import dev.syrinx.plugins.numerics.Matrix;
import dev.syrinx.plugins.numerics.Scatter;
import java.util.Arrays;
import java.util.List;

/**
 * Gives features zero mean and about the unit covariance. Correlated inputs, such as those of a filter bank, would slow
 * the training. The map is the symmetric one, so each dimension stays near what it was, as masking needs.
 */
record Whitening(AffineMap map) {
    private static final int MOST_UTTERANCES = 500;
    private static final int FRAMES_AN_UTTERANCE = 100;

    /** Added to the eigenvalues of the correlation matrix, so that no direction that holds only noise is blown up. */
    private static final double SMOOTHING = 0.1;

    private static final double LEAST_VARIANCE = 1e-12;

    /** Measures a sample of the frames. */
    static Whitening of(FittingData data) {
        int dimension = data.dimension();
        Scatter scatter = new Scatter(dimension);
        double[] vector = new double[dimension];
        List<Utterance> utterances = data.utterances();
        for (int i = 0; i < utterances.size(); i += 1 + utterances.size() / MOST_UTTERANCES) {
            Features features = data.features(utterances.get(i));
            for (int frame = 0; frame < features.frames(); frame += 1 + features.frames() / FRAMES_AN_UTTERANCE) {
                int at = frame;
                Arrays.setAll(vector, d -> features.get(at, d));
                scatter.add(vector, features.timeline().isMute(frame) ? 0 : 1);
            }
        }
        Matrix covariance = scatter.covariance();
        Matrix scales = Matrix.of(
                dimension, dimension, (i, j) -> i == j ? 1 / Math.sqrt(covariance.get(i, i) + LEAST_VARIANCE) : 0);
        Eigensystem correlation = Eigensystem.of(scales.transform(covariance));
        Matrix root = correlation
                .vectors()
                .transpose()
                .times(correlation.vectorsScaledBy(value -> 1 / Math.sqrt(value + SMOOTHING)));
        return new Whitening(AffineMap.about(scatter.mean(), root.times(scales)));
    }

    /** The same map, on a graph's input. */
    Layer layer() {
        int dimension = map.offset().length;
        float[] weights = new float[dimension * dimension];
        float[] bias = new float[dimension];
        for (int row = 0; row < dimension; row++) {
            bias[row] = (float) map.offset()[row];
            for (int column = 0; column < dimension; column++) {
                weights[row * dimension + column] = (float) map.linear().get(row, column);
            }
        }
        return new Layer.Affine(Graph.INPUT, 1, weights, bias);
    }
}

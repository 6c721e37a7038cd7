package dev.syrinx.api.model;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The output density of one state: a weighted sum of Gaussians, its own or a {@link Codebook}'s. Immutable. */
public final class Mixture {
    private final float[] weights;
    private final float[] means;
    private final float[] variances;
    private final float[] covariances;
    private final @Nullable Codebook codebook;

    /**
     * Creates a mixture with diagonal covariances from copies of the arrays. Dimension d of component c is at {@code c
     * * dimension + d}.
     *
     * @param weights positive, summing to one
     * @param variances positive
     */
    public Mixture(float[] weights, float[] means, float[] variances) {
        this(weights, means, variances, new float[0]);
    }

    /**
     * The same, with full covariances unless the last array is empty.
     *
     * @param covariances for each component the triangle below the diagonal, row after row: the covariance of
     *     dimensions i and j, with j below i, is at {@code c * pairs(dimension) + pairs(i) + j}
     */
    public Mixture(float[] weights, float[] means, float[] variances, float[] covariances) {
        if (weights.length == 0
                || means.length == 0
                || means.length % weights.length != 0
                || variances.length != means.length) {
            throw new IllegalArgumentException("A mixture needs a mean and a variance vector for each weight");
        }
        if (covariances.length != 0 && covariances.length != weights.length * pairs(means.length / weights.length)) {
            throw new IllegalArgumentException("A mixture needs a covariance for each pair of dimensions, or none");
        }
        this.covariances = finiteAbove(Float.NEGATIVE_INFINITY, covariances, "covariance");
        this.weights = finiteAbove(0, weights, "weight");
        this.means = finiteAbove(Float.NEGATIVE_INFINITY, means, "mean");
        this.variances = finiteAbove(0, variances, "variance");
        codebook = null;
    }

    Mixture(Codebook codebook, float[] weights, float[] means, float[] variances) {
        this.codebook = codebook;
        this.weights = weights;
        this.means = means;
        this.variances = variances;
        covariances = new float[0];
    }

    /** A single Gaussian. */
    public static Mixture gaussian(float[] mean, float[] variance) {
        return new Mixture(new float[] {1}, mean, variance);
    }

    /** How many pairs so many dimensions make. */
    public static int pairs(int dimensions) {
        return dimensions * (dimensions - 1) / 2;
    }

    /** The same mixture without its covariances, or with covariances of zero that training may then fill in. */
    public Mixture with(Covariance kind) {
        int length = kind == Covariance.FULL ? components() * pairs(dimension()) : 0;
        return kind == covariance() ? this : new Mixture(weights, means, variances, new float[length]);
    }

    /** The one diagonal Gaussian with the mean and variance of this mixture. */
    public Mixture pooled() {
        return pooled(List.of(this));
    }

    /** The same for several mixtures together, which all weigh alike. */
    public static Mixture pooled(List<Mixture> mixtures) {

        int dimension = mixtures.get(0).dimension();
        double[] first = new double[dimension];
        double[] second = new double[dimension];
        double[] within = new double[dimension];
        for (Mixture mixture : mixtures) {
            int components = mixture.components();
            for (int component = 0; component < components; component++) {
                for (int d = 0, stream = 0; d < dimension; d++) {
                    stream += mixture.codebook != null && d == mixture.codebook.streamStart(stream + 1) ? 1 : 0;
                    double weight = (double) mixture.weights[stream * components + component] / mixtures.size();
                    double mean = mixture.mean(component, d);
                    first[d] += weight * mean;
                    second[d] += weight * mean * mean;
                    within[d] += weight * mixture.variance(component, d);
                }
            }
        }
        float[] mean = new float[dimension];
        float[] variance = new float[dimension];
        for (int d = 0; d < dimension; d++) {
            mean[d] = (float) first[d];
            variance[d] = (float) (within[d] + Math.max(0, second[d] - first[d] * first[d]));
        }
        return gaussian(mean, variance);
    }

    public Covariance covariance() {
        return covariances.length == 0 ? Covariance.DIAGONAL : Covariance.FULL;
    }

    /** The covariance of any two dimensions, in either order. */
    public float covariance(int component, int i, int j) {
        if (i == j || covariances.length == 0) {
            return i == j ? variance(component, i) : 0;
        }
        return covariances[component * pairs(dimension()) + pairs(Math.max(i, j)) + Math.min(i, j)];
    }

    /** The Gaussians that it shares with other states, unless it has its own. */
    public Optional<Codebook> codebook() {
        return Optional.ofNullable(codebook);
    }

    /** The Gaussians, which with a codebook are those of one stream. */
    public int components() {
        return codebook == null ? weights.length : codebook.components();
    }

    public int dimension() {
        return codebook == null ? means.length / weights.length : codebook.dimension();
    }

    /** The weight of a component, in the first stream if there are several. */
    public float weight(int component) {
        return weights[component];
    }

    public float mean(int component, int d) {
        return means[component * dimension() + d];
    }

    public float variance(int component, int d) {
        return variances[component * dimension() + d];
    }

    /** A copy of the weights, stream after stream. */
    public float[] weights() {
        return weights.clone();
    }

    /** A copy of the means, component after component. */
    public float[] means() {
        return means.clone();
    }

    /** A copy of the variances, component after component. */
    public float[] variances() {
        return variances.clone();
    }

    /** A copy of the covariances below the diagonal, as the constructor takes them. */
    public float[] covariances() {
        return covariances.clone();
    }

    static float[] finiteAbove(float bound, float[] values, String what) {
        for (float value : values) {
            if (!(value > bound && value < Float.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException("A mixture cannot have the " + what + " " + value);
            }
        }
        return values.clone();
    }
}

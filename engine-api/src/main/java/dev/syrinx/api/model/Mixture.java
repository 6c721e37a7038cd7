package dev.syrinx.api.model;

/** The output density of one state: a weighted sum of Gaussians with diagonal covariances. Immutable. */
public final class Mixture {
    private final float[] weights;
    private final float[] means;
    private final float[] variances;

    /**
     * Creates a mixture from copies of the arrays. Dimension d of component c is at {@code c * dimension + d}.
     *
     * @param weights positive, summing to one
     * @param variances positive
     */
    public Mixture(float[] weights, float[] means, float[] variances) {
        if (weights.length == 0
                || means.length == 0
                || means.length % weights.length != 0
                || variances.length != means.length) {
            throw new IllegalArgumentException("A mixture needs a mean and a variance vector for each weight");
        }
        this.weights = finiteAbove(0, weights, "weight");
        this.means = finiteAbove(Float.NEGATIVE_INFINITY, means, "mean");
        this.variances = finiteAbove(0, variances, "variance");
    }

    /** A single Gaussian. */
    public static Mixture gaussian(float[] mean, float[] variance) {
        return new Mixture(new float[] {1}, mean, variance);
    }

    public int components() {
        return weights.length;
    }

    public int dimension() {
        return means.length / weights.length;
    }

    public float weight(int component) {
        return weights[component];
    }

    public float mean(int component, int d) {
        return means[component * dimension() + d];
    }

    public float variance(int component, int d) {
        return variances[component * dimension() + d];
    }

    /** A copy of the weights. */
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

    private static float[] finiteAbove(float bound, float[] values, String what) {
        for (float value : values) {
            if (!(value > bound && value < Float.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException("A mixture cannot have the " + what + " " + value);
            }
        }
        return values.clone();
    }
}

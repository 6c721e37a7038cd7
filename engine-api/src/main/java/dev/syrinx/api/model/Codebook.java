package dev.syrinx.api.model;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Diagonal Gaussians that many states share, each state with weights of its own. The dimensions are divided into
 * <em>streams</em>, which are runs that are weighted apart. Immutable, and equal only to itself.
 */
public final class Codebook {
    private final int[] streamStarts;
    private final float[] means;
    private final float[] variances;

    /**
     * Creates a codebook from copies of the arrays. Dimension d of component c is at {@code c * dimension + d}.
     *
     * @param streamWidths how many dimensions each stream takes, in order
     * @param variances positive
     */
    public Codebook(int[] streamWidths, float[] means, float[] variances) {
        streamStarts = new int[streamWidths.length + 1];
        for (int stream = 0; stream < streamWidths.length; stream++) {
            if (streamWidths[stream] < 1) {
                throw new IllegalArgumentException("A stream needs at least one dimension");
            }
            streamStarts[stream + 1] = Math.addExact(streamStarts[stream], streamWidths[stream]);
        }
        if (dimension() == 0
                || means.length == 0
                || means.length % dimension() != 0
                || variances.length != means.length) {
            throw new IllegalArgumentException("A codebook needs a mean and a variance vector for each component");
        }
        this.means = Mixture.finiteAbove(Float.NEGATIVE_INFINITY, means, "mean");
        this.variances = Mixture.finiteAbove(0, variances, "variance");
    }

    /** The distinct codebooks of some mixtures, in the order in which they first occur. */
    public static List<Codebook> of(List<Mixture> mixtures) {
        return mixtures.stream()
                .flatMap(mixture -> mixture.codebook().stream())
                .distinct()
                .toList();
    }

    public int streams() {
        return streamStarts.length - 1;
    }

    /** The first dimension of a stream; for {@link #streams}, the end of the last. */
    public int streamStart(int stream) {
        return streamStarts[stream];
    }

    /** How many dimensions each stream takes. */
    public int[] streamWidths() {
        return IntStream.range(0, streams())
                .map(stream -> streamStarts[stream + 1] - streamStarts[stream])
                .toArray();
    }

    public int dimension() {
        return streamStarts[streams()];
    }

    /** The Gaussians in each stream. */
    public int components() {
        return means.length / dimension();
    }

    /** A copy of the means, component after component. */
    public float[] means() {
        return means.clone();
    }

    /** A copy of the variances, component after component. */
    public float[] variances() {
        return variances.clone();
    }

    /**
     * The density of a state: the product, over the streams, of a weighted sum of that stream's Gaussians.
     *
     * @param weights stream after stream; those of a stream are not negative, and sum to one or nearly so
     */
    public Mixture weighted(float[] weights) {
        if (weights.length != streams() * components()) {
            throw new IllegalArgumentException("A mixture needs a weight for each Gaussian of each stream");
        }
        for (int start = 0; start < weights.length; start += components()) {
            float sum = 0;
            for (int at = start; at < start + components(); at++) {
                sum += weights[at] < 0 ? Float.NaN : weights[at];
            }
            if (!(sum > 0.5 && sum < 2)) {
                throw new IllegalArgumentException("The weights of a stream must be probabilities that sum to one");
            }
        }
        return new Mixture(this, weights.clone(), means, variances);
    }
}

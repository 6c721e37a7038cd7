package dev.syrinx.plugins.kaldimodels.gmm;

import dev.syrinx.plugins.kaldimodels.features.KaldiConfig;

/**
 * Appends derivatives, as {@code add-deltas} does. Each is one filter over the static features, whose ends are
 * repeated. That differs from HTK's way, a derivative of the derivative, in the first and last frames. Immutable.
 */
final class Deltas {
    private final int inputs;
    /** How many of a frame's first values are used. */
    private final int kept;
    /** By order, the weights of the frames around the current one. */
    private final float[][] filters;

    Deltas(KaldiConfig config, int inputs) {
        this.inputs = inputs;
        int truncate = config.integer("truncate", 0, 0, inputs);
        kept = truncate == 0 ? inputs : truncate;
        int window = config.integer("delta-window", 2, 1, 100);
        filters = new float[1 + config.integer("delta-order", 2, 0, 10)][];
        config.requireKnown("deltas");
        float sumOfSquares = window * (window + 1) * (2 * window + 1) / 3f;
        filters[0] = new float[] {1};
        for (int order = 1; order < filters.length; order++) {
            float[] lower = filters[order - 1];
            filters[order] = new float[lower.length + 2 * window];
            for (int step = -window; step <= window; step++) {
                for (int k = 0; k < lower.length; k++) {
                    filters[order][k + step + window] += step * lower[k] / sumOfSquares;
                }
            }
        }
    }

    int dimension() {
        return kept * filters.length;
    }

    float[] apply(float[] frames) {
        int count = frames.length / inputs;
        float[] out = new float[Math.multiplyExact(count, dimension())];
        for (int t = 0, to = 0; t < count; t++) {
            for (float[] filter : filters) {
                for (int k = 0; k < filter.length; k++) {
                    int from = Math.max(0, Math.min(t + k - filter.length / 2, count - 1)) * inputs;
                    for (int d = 0; d < kept; d++) {
                        out[to + d] += filter[k] * frames[from + d];
                    }
                }
                to += kept;
            }
        }
        return out;
    }
}

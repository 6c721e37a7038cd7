package dev.syrinx.plugins.hms;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import java.util.List;

/**
 * How counts become distributions. Model files store the names of the enums.
 *
 * @param klThreshold the distance up to which {@link Clustering#KL} merges
 */
record Smoothing(
        RightContext rightContext,
        Discount discount,
        Backoff backoff,
        Spread spread,
        Clustering clustering,
        double klThreshold) {
    /** The positions in a phone at which the distributions depend on the right context. */
    enum RightContext {
        /** At every position, as in the thesis. */
        EVERYWHERE,
        /**
         * Only at a phone's last position. Earlier positions see it through the tree, whose leaf replaces the right
         * biphone. The graphs of a phone with different right contexts then have common prefixes, which a search can
         * share.
         */
        LAST
    }

    /** The back-off distribution of a triphone. */
    enum Backoff {
        /** Its left biphone (5.3). */
        LEFT,
        /** The mean of its left and right biphones (5.4.1.1). */
        INTERPOLATED,
        /** Both biphones and the phone, with weights found by deleted interpolation (5.4.1.2). */
        DELETED,
        /** The same, and also all the contexts that the tree ties it with. */
        DELETED_TREE;

        List<View> views() {
            return switch (this) {
                case LEFT -> List.of(View.LEFT);
                case INTERPOLATED -> List.of(View.LEFT, View.RIGHT);
                case DELETED -> List.of(View.LEFT, View.RIGHT, View.PHONE);
                case DELETED_TREE -> List.of(View.values());
            };
        }
    }

    /** Which models get the discounted mass. */
    enum Spread {
        /** Only those unseen in the context, as in Katz's back-off (5.1.3). */
        UNSEEN,
        /** All of them, as in interpolation (5.1.4). */
        ALL
    }

    /** Which contexts share a distribution (5.4.3). */
    enum Clustering {
        NONE,
        TREE,
        KL
    }

    static Smoothing read(BinaryReader in) {
        return new Smoothing(
                RightContext.valueOf(in.readString()),
                Discount.valueOf(in.readString()),
                Backoff.valueOf(in.readString()),
                Spread.valueOf(in.readString()),
                Clustering.valueOf(in.readString()),
                in.readDouble());
    }

    void write(BinaryWriter out) {
        out.writeString(rightContext.name())
                .writeString(discount.name())
                .writeString(backoff.name())
                .writeString(spread.name());
        out.writeString(clustering.name()).writeDouble(klThreshold);
    }

    Smoothing with(Clustering other) {
        return new Smoothing(rightContext, discount, backoff, spread, other, klThreshold);
    }

    /**
     * Returns the discounted distribution of the counts, with the freed mass distributed according to {@code lower}.
     */
    double[] smooth(double[] seen, double[] lower) {
        double[] counts = discount.kept(seen);
        double total = 0;
        double receiving = 0;
        for (int model = 0; model < counts.length; model++) {
            total += counts[model];
            receiving += share(counts[model]) * lower[model];
        }
        if (total == 0) {
            return lower;
        }
        double taken = receiving > 0 ? discount.of(counts) : 0;
        double[] smoothed = new double[counts.length];
        double freed = 0;
        for (int model = 0; model < counts.length; model++) {
            smoothed[model] = (counts[model] - taken * Math.min(1, counts[model])) / total;
            freed += taken * Math.min(1, counts[model]) / total;
        }
        for (int model = 0; model < counts.length && receiving > 0; model++) {
            smoothed[model] += freed * share(counts[model]) * lower[model] / receiving;
        }
        return smoothed;
    }

    private double share(double count) {
        return spread == Spread.ALL ? 1 : Math.max(0, 1 - count);
    }
}

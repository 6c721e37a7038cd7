package dev.syrinx.plugins.hms;

import java.util.Arrays;

/**
 * The discounting method, which reserves probability for models unseen in a context (5.1.2). A count below one is
 * treated as that fraction of a singleton. Model files store these names.
 */
enum Discount {
    WITTEN_BELL,
    GOOD_TURING,
    ABSOLUTE,

    /** The same after each distribution has lost its singletons (table 5.10). */
    WITTEN_BELL_EV1,
    ABSOLUTE_EV1;

    /** The absolute discount, and that of Good-Turing where every model was seen once. */
    private static final double CONSTANT = 0.5;

    /** The counts that are discounted. */
    double[] kept(double[] counts) {
        return this == WITTEN_BELL_EV1 || this == ABSOLUTE_EV1
                ? Arrays.stream(counts).map(count -> count > 1 ? count : 0).toArray()
                : counts;
    }

    /** The amount d that is taken from every whole count. */
    double of(double[] counts) {
        double total = 0;
        double seen = 0;
        double once = 0;
        for (double count : counts) {
            total += count;
            seen += Math.min(1, count);
            once += count <= 1 ? count : 0;
        }
        return switch (this) {
            case WITTEN_BELL, WITTEN_BELL_EV1 -> total / (total + seen);
            case GOOD_TURING -> once == seen ? CONSTANT : Math.min(1, Math.max(once, 1) / seen);
            case ABSOLUTE, ABSOLUTE_EV1 -> CONSTANT;
        };
    }
}

package dev.syrinx.api.tool.scoring;

/**
 * How many boundaries were found. A share of no boundaries is 0.
 *
 * @param hits pairs of a reference boundary and a hypothesised one, with no boundary in two pairs
 */
public record BoundaryCounts(long reference, long hypothesis, long hits) {
    public static final BoundaryCounts ZERO = new BoundaryCounts(0, 0, 0);

    public double precision() {
        return (double) hits / Math.max(1, hypothesis);
    }

    public double recall() {
        return (double) hits / Math.max(1, reference);
    }

    /** The harmonic mean of precision and recall. */
    public double f() {
        return 2.0 * hits / Math.max(1, reference + hypothesis);
    }

    /** The R-value of Räsänen et al. (2009). It is 1 at best, and unlike F it falls steeply with surplus boundaries. */
    public double rValue() {
        double surplus = (double) hypothesis / Math.max(1, reference) - 1;
        double missed = 1 - recall();
        return 1 - (Math.hypot(missed, surplus) + Math.abs(missed + surplus) / Math.sqrt(2)) / 2;
    }

    public BoundaryCounts plus(BoundaryCounts other) {
        return new BoundaryCounts(reference + other.reference, hypothesis + other.hypothesis, hits + other.hits);
    }
}

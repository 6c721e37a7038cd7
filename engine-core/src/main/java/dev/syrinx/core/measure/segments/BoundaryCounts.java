package dev.syrinx.core.measure.segments;

/**
 * How many boundaries were found. A share of no boundaries is 0.
 *
 * @param hits pairs of a reference boundary and a hypothesised one, with no boundary in two pairs
 */
public record BoundaryCounts(long reference, long hypothesis, long hits) {
    static final BoundaryCounts ZERO = new BoundaryCounts(0, 0, 0);

    /**
     * The most pairs that lie within the tolerance. Both arrays rise. All windows have one width, so pairing the two
     * earliest boundaries that fit never costs a later pair, where pairing the nearest can.
     */
    static BoundaryCounts match(long[] reference, long[] hypothesis, long tolerance) {
        int hits = 0;
        int r = 0;
        int h = 0;
        while (r < reference.length && h < hypothesis.length) {
            if (Math.abs(reference[r] - hypothesis[h]) <= tolerance) {
                hits++;
                r++;
                h++;
            } else if (reference[r] < hypothesis[h]) {
                r++;
            } else {
                h++;
            }
        }
        return new BoundaryCounts(reference.length, hypothesis.length, hits);
    }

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

    BoundaryCounts plus(BoundaryCounts other) {
        return new BoundaryCounts(reference + other.reference, hypothesis + other.hypothesis, hits + other.hits);
    }
}

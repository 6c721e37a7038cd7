package dev.syrinx.api.corpus;

/** Frames or components from {@code first} to {@code last}, both included and counted from 0. */
public record IndexRange(int first, int last) {
    /** However many there are. */
    public static final IndexRange ALL = new IndexRange(0, Integer.MAX_VALUE);

    public IndexRange {
        if (first < 0 || last < first) {
            throw new IllegalArgumentException("A range cannot run from " + first + " to " + last);
        }
    }

    /** How many of so many frames or components lie in the range. */
    public int countWithin(int available) {
        return Math.max(0, Math.min(last, available - 1) - first + 1);
    }

    @Override
    public String toString() {
        return first + ":" + last;
    }
}

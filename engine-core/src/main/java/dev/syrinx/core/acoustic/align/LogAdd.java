package dev.syrinx.core.acoustic.align;

/** Adds probabilities that are held as logs, to within 3 parts in a million. */
final class LogAdd {
    private static final int RANGE = 16;
    private static final int STEPS_PER_UNIT = 128;
    private static final int RANGE_BITS = Float.floatToRawIntBits(RANGE);
    /** ln(1 + e^-x), to be read with linear interpolation. From the end of the range on it is zero. */
    private static final float[] CORRECTION = new float[RANGE * STEPS_PER_UNIT + 2];

    static {
        for (int i = 0; i < RANGE * STEPS_PER_UNIT; i++) {
            CORRECTION[i] = (float) Math.log1p(Math.exp(-(double) i / STEPS_PER_UNIT));
        }
    }

    private LogAdd() {}

    /** ln(e^a + e^b). Either or both may be negative infinity. It has no branch, since none could be predicted. */
    static float of(float a, float b) {
        // Without its sign a float is ordered as its bits are, with infinity and then NaN above all others.
        int beyond = (Float.floatToRawIntBits(a - b) & Integer.MAX_VALUE) - RANGE_BITS;
        float gap = Float.intBitsToFloat(RANGE_BITS + (beyond & (beyond >> 31)));
        float place = gap * STEPS_PER_UNIT;
        int step = (int) place;
        return Math.max(a, b) + CORRECTION[step] + (place - step) * (CORRECTION[step + 1] - CORRECTION[step]);
    }
}

package dev.syrinx.core.align;

/** Adds probabilities that are held as logs, to within 3 parts in a million. */
final class LogAdd {
    private static final int RANGE = 16;
    private static final int STEPS_PER_UNIT = 128;
    /** ln(1 + e^-x), to be read with linear interpolation. */
    private static final float[] CORRECTION = new float[RANGE * STEPS_PER_UNIT + 1];

    static {
        for (int i = 0; i < CORRECTION.length; i++) {
            CORRECTION[i] = (float) Math.log1p(Math.exp(-(double) i / STEPS_PER_UNIT));
        }
    }

    private LogAdd() {}

    /** ln(e^a + e^b). Either or both may be negative infinity. */
    static float of(float a, float b) {
        float larger = a > b ? a : b;
        float gap = Math.abs(a - b);
        if (!(gap < RANGE)) {
            return larger;
        }
        float place = gap * STEPS_PER_UNIT;
        int step = (int) place;
        return larger + CORRECTION[step] + (place - step) * (CORRECTION[step + 1] - CORRECTION[step]);
    }
}

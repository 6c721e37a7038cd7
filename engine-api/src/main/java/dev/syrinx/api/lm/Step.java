package dev.syrinx.api.lm;

/** Packs the two results of {@link LanguageModel#step} into a long, so that a search allocates nothing. */
public final class Step {
    private Step() {}

    public static long of(int nextState, float logProbability) {
        return (long) nextState << Integer.SIZE | Integer.toUnsignedLong(Float.floatToRawIntBits(logProbability));
    }

    public static int nextState(long step) {
        return (int) (step >> Integer.SIZE);
    }

    public static float logProbability(long step) {
        return Float.intBitsToFloat((int) step);
    }
}

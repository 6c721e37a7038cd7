package dev.syrinx.plugins.signal;

import java.util.Arrays;

/** Separates speech frames from pauses in a clean recording, using only their power, at any overall level. */
public final class SpeechActivity {
    /** 15.9 dB, by which ITU-T P.56 puts the threshold of activity below the active level. */
    private static final double MARGIN = Math.pow(10, 1.59);
    /** Fewer frames than this might be a click. */
    private static final int MIN_FRAMES = 10;

    private SpeechActivity() {}

    /**
     * Returns the power of the quietest speech frame; infinite if all frames are silent. Frames count as speech from
     * the loudest down, until the next lies more than 15.9 dB below the mean of those taken.
     */
    public static double threshold(double[] framePowers) {
        double[] sorted =
                Arrays.stream(framePowers).filter(power -> power > 0).sorted().toArray();
        double threshold = Double.POSITIVE_INFINITY;
        double total = 0;
        for (int count = 0; count < sorted.length; count++) {
            double next = sorted[sorted.length - 1 - count];
            if (count >= MIN_FRAMES && next * MARGIN < total / count) {
                break;
            }
            threshold = next;
            total += next;
        }
        return threshold;
    }
}

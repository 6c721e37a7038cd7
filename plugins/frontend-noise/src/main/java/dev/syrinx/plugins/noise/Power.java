package dev.syrinx.plugins.noise;

import dev.syrinx.api.signal.Audio;
import java.util.Arrays;

/** Measures the power of sound. */
final class Power {
    private static final double FRAME_SECONDS = 0.02;
    /** 15.9 dB, the margin of ITU-T P.56 between the active level and the threshold of activity. */
    private static final double MARGIN = Math.pow(10, 1.59);
    /** So many of the loudest frames always count, or else one click could pass for all of the speech. */
    private static final int MIN_FRAMES = 10;

    private Power() {}

    /**
     * The mean power of the frames that hold speech, without any DC offset; 0 if there are none. Frames are taken from
     * the loudest down, until the next is more than the margin below the mean of those taken. So the pauses play no
     * part, however long they are.
     */
    static double ofActiveSpeech(Audio audio) {
        float[] samples = audio.samples();
        int size = Math.min(samples.length, (int) Math.ceil(FRAME_SECONDS * audio.sampleRate()));
        double[] powers = new double[size == 0 ? 0 : samples.length / size];
        Arrays.setAll(powers, frame -> {
            int start = frame * size;
            return meanSquare(samples, start, start + size, mean(samples, start, start + size));
        });
        Arrays.sort(powers);
        double sum = 0;
        int taken = 0;
        for (int frame = powers.length - 1; frame >= 0 && powers[frame] > 0; frame--) {
            if (taken >= MIN_FRAMES && powers[frame] * MARGIN < sum / taken) {
                break;
            }
            sum += powers[frame];
            taken++;
        }
        return sum / Math.max(1, taken);
    }

    static double mean(float[] samples, int start, int end) {
        double sum = 0;
        for (int i = start; i < end; i++) {
            sum += samples[i];
        }
        return sum / (end - start);
    }

    static double meanSquare(float[] samples, int start, int end, double centre) {
        double sum = 0;
        for (int i = start; i < end; i++) {
            sum += (samples[i] - centre) * (samples[i] - centre);
        }
        return sum / (end - start);
    }
}

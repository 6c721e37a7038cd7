package dev.syrinx.plugins.noise;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The detector of Nilsson and Ejnarsson (2002, equations 3.7 to 3.10), which takes the first 200 ms for noise. Its
 * trigger depends on the scale of the samples, and is made for a full scale of one.
 */
final class LeadingNoiseVad {
    private static final int NOISE_BLOCKS = 10;
    private static final double SCALE = 1000.0 / 32768 / 32768;

    private LeadingNoiseVad() {}

    /**
     * The frames that reach the trigger, among every second one, so that blocks do not overlap. There are none if the
     * beginning is no quieter than the rest, and so cannot be noise alone.
     */
    static BitSet speech(Levels activity) {
        double[] blocks = IntStream.range(0, (activity.frames() + 1) / 2)
                .mapToDouble(block -> SCALE * Math.pow(10, activity.at(2 * block) / 10))
                .toArray();
        BitSet speech = new BitSet();
        if (blocks.length <= NOISE_BLOCKS) {
            return speech;
        }
        double mean = Arrays.stream(blocks, 0, NOISE_BLOCKS).average().orElseThrow();
        if (mean >= Arrays.stream(blocks).average().orElseThrow()) {
            return speech;
        }
        double variance = Arrays.stream(blocks, 0, NOISE_BLOCKS)
                        .map(w -> (w - mean) * (w - mean))
                        .sum()
                / (NOISE_BLOCKS - 1);
        // Equation 3.9's 0.2 variance^-0.8, times the variance.
        double trigger = mean + 0.2 * Math.pow(variance, 0.2);
        IntStream.range(NOISE_BLOCKS, blocks.length)
                .filter(block -> blocks[block] > trigger)
                .forEach(block -> speech.set(2 * block));
        return speech;
    }
}

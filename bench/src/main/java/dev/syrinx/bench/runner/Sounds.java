package dev.syrinx.bench.runner;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** Audio that is not speech, on the scale of 16-bit samples. */
final class Sounds {
    private static final int CHORDS = 12;
    private static final double[] CHORD_SECONDS = {0.25, 0.5, 1};
    private static final int[] CHORD_SEMITONES = {0, 4, -5};

    private Sounds() {}

    /** A loop of major chords, in sawtooth or triangle waves that may die away. */
    static float[] music(int seconds, RandomGenerator random) {
        boolean isSawtooth = random.nextBoolean();
        double decay = random.nextBoolean() ? 4 : 0;
        List<float[]> chords = new ArrayList<>();
        while (chords.size() < CHORDS) {
            double length = CHORD_SECONDS[random.nextInt(CHORD_SECONDS.length)];
            float[] chord = new float[(int) (length * Dataset.SAMPLE_RATE)];
            int root = random.nextInt(-20, 6);
            for (int semitones : CHORD_SEMITONES) {
                double hertz = 440 * Math.pow(2, (root + semitones) / 12.0);
                for (int i = 0; i < chord.length; i++) {
                    double time = (double) i / Dataset.SAMPLE_RATE;
                    double ramp = 2 * (hertz * time % 1) - 1;
                    double fade = Math.min(1, Math.min(time / 0.02, (length - time) / 0.05));
                    double wave = isSawtooth ? ramp : 2 * Math.abs(ramp) - 1;
                    chord[i] += (float) (4000 * fade * Math.exp(-decay * time) * wave);
                }
            }
            chords.add(chord);
        }
        return looped(chords, seconds);
    }

    /** Loud pink noise, as a sum of random values that are each held twice as long as the one before. */
    static float[] noise(int seconds, RandomGenerator random) {
        float[] noise = new float[seconds * Dataset.SAMPLE_RATE];
        for (int hold = 1; hold <= 512; hold *= 2) {
            float value = 0;
            for (int i = 0; i < noise.length; i++) {
                value = i % hold == 0 ? random.nextFloat(-2000, 2000) : value;
                noise[i] += value;
            }
        }
        return noise;
    }

    /** Plays the pieces in turn, again and again. */
    static float[] looped(List<float[]> pieces, int seconds) {
        float[] loop = new float[seconds * Dataset.SAMPLE_RATE];
        for (int at = 0, piece = 0; at < loop.length; piece++) {
            float[] next = pieces.get(piece % pieces.size());
            System.arraycopy(next, 0, loop, at, Math.min(next.length, loop.length - at));
            at += next.length;
        }
        return loop;
    }
}

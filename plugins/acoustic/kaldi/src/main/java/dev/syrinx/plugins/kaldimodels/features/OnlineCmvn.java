package dev.syrinx.plugins.kaldimodels.features;

import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.io.Matrix;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Normalises each frame by those before it, as {@code apply-cmvn-online} does. Until the window is full, it is topped
 * up with the speaker's earlier utterances, and then with the statistics of the training data. Immutable.
 */
public final class OnlineCmvn {
    private static final int MOST_FRAMES = 1_000_000_000;

    private final int dimension;
    private final CmvnOptions options;
    private final int window;
    private final int speakerFrames;
    private final int globalFrames;
    private final double[] global;

    private OnlineCmvn(Matrix statistics, KaldiConfig config) {
        dimension = statistics.columns() - 1;
        options = new CmvnOptions(config, dimension);
        window = config.integer("cmn-window", 600, 1, MOST_FRAMES);
        speakerFrames = config.integer("speaker-frames", 600, 0, MOST_FRAMES);
        globalFrames = config.integer("global-frames", 200, 0, MOST_FRAMES);
        config.requireKnown("online CMVN");
        global = options.newStatistics();
        for (int i = 0; i < global.length; i++) {
            global[i] = statistics.values()[i];
        }
    }

    /** Reads a {@code global_cmvn.stats}, and takes the options of an {@code online_cmvn.conf}. */
    public static OnlineCmvn read(Path globalStatistics, KaldiConfig config) {
        Matrix statistics = FiniteInput.readMatrix(globalStatistics, "the table of CMVN statistics");
        if (statistics.rows() != 2 || statistics.columns() < 2 || statistics.get(0, statistics.columns() - 1) < 1) {
            throw new SyrinxException(globalStatistics + " holds no CMVN statistics, which are two rows with a count"
                    + " of frames at the end of the first. Copy the file again.");
        }
        return new OnlineCmvn(statistics, config);
    }

    public int dimension() {
        return dimension;
    }

    public Stream newStream() {
        return new Stream();
    }

    /** One speaker's utterances. For one thread. */
    public final class Stream {
        private final double[] recent = options.newStatistics();
        private final double[] utterance = options.newStatistics();
        private final double[] speaker = options.newStatistics();
        private final double[] smoothed = options.newStatistics();
        /** The frames in the window, as a ring. It grows until it holds a whole window. */
        private float[] ring = new float[0];

        private long seen;

        private Stream() {}

        /** Returns the first {@code count} frames, normalised, in a new array. */
        public float[] accept(float[] frames, int count) {
            float[] normalised = Arrays.copyOf(frames, count * dimension);
            for (int start = 0; start < normalised.length; start += dimension) {
                slide(frames, start);
                options.apply(seen < window ? toppedUp() : recent, normalised, start);
            }
            return normalised;
        }

        /** Adds the utterance to what is known of the speaker, and empties the window. */
        public void endUtterance() {
            addScaled(utterance, 1, speaker);
            Arrays.fill(utterance, 0);
            Arrays.fill(recent, 0);
            seen = 0;
        }

        /**
         * Lets the speaker's earlier utterances count for at most so many frames, so that later ones can outweigh them.
         */
        public void forgetBeyond(double frames) {
            if (speaker[dimension] > frames) {
                addScaled(speaker, frames / speaker[dimension] - 1, speaker);
            }
        }

        private void slide(float[] frames, int start) {
            int slot = Math.toIntExact(seen % window * dimension);
            if (seen >= window) {
                options.add(ring, slot, -1, recent);
            } else if (slot == ring.length) {
                ring = Arrays.copyOf(ring, Math.toIntExact(Math.min(window, 2 * seen + 64) * dimension));
            }
            System.arraycopy(frames, start, ring, slot, dimension);
            options.add(frames, start, 1, recent);
            options.add(frames, start, 1, utterance);
            seen++;
        }

        private double[] toppedUp() {
            System.arraycopy(recent, 0, smoothed, 0, recent.length);
            topUp(speaker, Math.min(speakerFrames, speaker[dimension]));
            topUp(global, globalFrames);
            return smoothed;
        }

        private void topUp(double[] source, double mostFrames) {
            double frames = Math.min(mostFrames, window - smoothed[dimension]);
            if (frames > 0) {
                addScaled(source, frames / source[dimension], smoothed);
            }
        }
    }

    private static void addScaled(double[] terms, double scale, double[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += scale * terms[i];
        }
    }
}

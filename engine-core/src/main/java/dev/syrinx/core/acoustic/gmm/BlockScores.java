package dev.syrinx.core.acoustic.gmm;

import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.signal.Features;
import java.util.Arrays;

/** Scores a state for a whole block the first time that one of its frames is asked for, and keeps the latest block. */
final class BlockScores implements StateScores {
    private final Rows rows;
    private final FrameBlock block;
    private final int blockFrames;

    /** For each state, one row of scores and the frame at which it begins. */
    private final float[] scores;

    private final int[] starts;

    /** Scores a state on the block that begins at a frame. */
    @FunctionalInterface
    interface Rows {
        void score(int state, int start, float[] totals, int offset);

        /** The first of the consecutive states that are scored together with this one. Only it is asked for. */
        default int firstOfGroup(int state) {
            return state;
        }

        default int groupSize(int first) {
            return 1;
        }
    }

    BlockScores(int states, FrameBlock block, Rows rows) {
        this.rows = rows;
        this.block = block;
        blockFrames = block.length();
        scores = new float[states * blockFrames];
        starts = new int[states];
        Arrays.fill(starts, -1);
    }

    /** Scores other features from now on. */
    void replace(Features features) {
        block.replace(features);
        Arrays.fill(starts, -1);
    }

    @Override
    public int frames() {
        return block.frames();
    }

    @Override
    public float logLikelihood(int state, int frame) {
        return scores[indexOf(state, frame)];
    }

    @Override
    public void copy(int frame, int[] states, float[] into) {
        int start = frame & -blockFrames;
        for (int state : states) {
            if (starts[state] != start) {
                score(rows.firstOfGroup(state), start);
            }
            into[state] = scores[state * blockFrames + frame - start];
        }
    }

    private int indexOf(int state, int frame) {
        int start = frame & -blockFrames;
        if (starts[state] != start) {
            score(rows.firstOfGroup(state), start);
        }
        return state * blockFrames + frame - start;
    }

    private void score(int first, int start) {
        Arrays.fill(starts, first, first + rows.groupSize(first), start);
        rows.score(first, start, scores, first * blockFrames);
    }
}

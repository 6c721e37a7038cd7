package dev.syrinx.core.gmm;

import dev.syrinx.api.model.StateScores;
import java.util.Arrays;

/** Scores a state for a whole block the first time that one of its frames is asked for, and keeps the latest block. */
final class BlockScores implements StateScores {
    private final PackedMixtures mixtures;
    private final FrameBlock block;
    private final int blockFrames;
    private final float[] rows;
    /** For each state, one row of scores and the frame at which it begins. */
    private final float[] scores;

    private final int[] starts;

    BlockScores(PackedMixtures mixtures, FrameBlock block) {
        this.mixtures = mixtures;
        this.block = block;
        blockFrames = mixtures.kernels().blockFrames();
        rows = mixtures.newRows();
        scores = new float[mixtures.states() * blockFrames];
        starts = new int[mixtures.states()];
        Arrays.fill(starts, -1);
    }

    @Override
    public int frames() {
        return block.frames();
    }

    @Override
    public float logLikelihood(int state, int frame) {
        int start = frame & -blockFrames;
        if (starts[state] != start) {
            starts[state] = start;
            mixtures.score(state, block.startingAt(start), rows, scores, state * blockFrames);
        }
        return scores[state * blockFrames + frame - start];
    }
}

package dev.syrinx.plugins.tdnn;

import dev.syrinx.api.kernel.MatrixView;

/** The input of one pass through the network: whitened frames in a row, and their labels. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Shard(MatrixView frames, int[] labels) {
    static Shard empty(int frames, int dimension) {
        return new Shard(MatrixView.of(new float[frames * dimension], 0, frames, dimension), new int[frames]);
    }

    void set(int row, FrameFile.Run run, int frame) {
        run.copy(frame, frames.values(), frames.start(row));
        labels[row] = run.label(frame);
    }
}

package dev.syrinx.plugins.tdnn;

import dev.syrinx.api.kernel.MatrixView;

/**
 * The input of one pass through the network, as standardised frames in a row.
 *
 * @param otherLabels those of the frames that were mixed in
 * @param otherShares their share of each frame
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Shard(MatrixView frames, int[] labels, int[] otherLabels, float[] otherShares) {
    static Shard empty(int frames, int dimension) {
        return new Shard(
                MatrixView.of(new float[frames * dimension], 0, frames, dimension),
                new int[frames],
                new int[frames],
                new float[frames]);
    }

    /** Sets a row to a frame of a run, with nothing mixed in. */
    void set(int row, FrameFile.Run run, int frame) {
        run.copy(frame, frames.values(), frames.start(row));
        labels[row] = run.label(frame);
        otherLabels[row] = labels[row];
        otherShares[row] = 0;
    }
}

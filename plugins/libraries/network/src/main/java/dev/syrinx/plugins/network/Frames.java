package dev.syrinx.plugins.network;

/** One node's rows in one stream: the last few of the chunk before, and then those of this chunk. */
final class Frames {
    final Schedule schedule;
    final int dimension;

    /** Lent for a chunk, and only until the node's last reader has run. */
    float[] values = {};

    /** The rows of this chunk. */
    int start;

    int end;

    private final float[] history;

    Frames(Schedule schedule, int dimension, int keptRows) {
        this.schedule = schedule;
        this.dimension = dimension;
        history = new float[keptRows * dimension];
    }

    /** Starts a chunk in the buffer, or in a larger one. Returns the one that it took. */
    float[] open(float[] buffer, boolean firstChunk, int outputs) {
        start = schedule.start(firstChunk);
        end = schedule.end(outputs);
        values = buffer.length >= offset(end) ? buffer : new float[offset(end)];
        System.arraycopy(history, 0, values, 0, history.length);
        return values;
    }

    /** Saves the rows that the next chunk reads. */
    void keepHistory() {
        System.arraycopy(values, offset(end) - history.length, history, 0, history.length);
    }

    int offset(int row) {
        return history.length + (row - start) * dimension;
    }

    /** Where a piece of this node begins, for one of its reader's rows. */
    int offset(Piece piece, Frames reader, int row) {
        return offset(schedule.row(reader.schedule.time(row) + piece.shift())) + piece.from();
    }

    /** From a row to the one that is a period later. */
    int periodStride() {
        return schedule.rowsPerOutput() * dimension;
    }
}

package dev.syrinx.plugins.network;

import java.util.BitSet;

/**
 * The times at which a node is needed. Outputs are a period apart, so these times repeat with that period. Time 0 is
 * that of the first output of a chunk. Only needed frames are stored, as <em>rows</em> that are numbered in order of
 * time, with row 0 the first at or after time 0.
 */
final class Schedule {
    private final int period;

    /** The needed times from 0 to the period. */
    private final int[] phases;

    /** For each time in a period, how many phases are before it. */
    private final int[] rowsBefore;

    /** The earliest and the latest time that the output at time 0 needs. */
    private final int earliest;

    private final int latest;

    private Schedule(int period, BitSet needed, int earliest, int latest) {
        this.period = period;
        this.earliest = earliest;
        this.latest = latest;
        phases = new int[needed.cardinality()];
        rowsBefore = new int[period];
        for (int time = 0, row = 0; time < period; time++) {
            rowsBefore[time] = row;
            if (needed.get(time)) {
                phases[row++] = time;
            }
        }
    }

    /** The schedule of each node up to the output. One that the output does not use has no rows. */
    static Schedule[] of(Graph graph, int output, int period) {
        BitSet[] needed = new BitSet[output + 1];
        int[] earliest = new int[output + 1];
        int[] latest = new int[output + 1];
        for (int node = 0; node <= output; node++) {
            needed[node] = new BitSet();
        }
        needed[output].set(0);
        Schedule[] schedules = new Schedule[output + 1];
        for (int node = output; node >= 0; node--) {
            Graph.checkContext(earliest[node]);
            Graph.checkContext(latest[node]);
            schedules[node] = new Schedule(period, needed[node], earliest[node], latest[node]);
            for (Piece piece : graph.layer(node).pieces()) {
                int source = piece.source();
                for (int phase : schedules[node].phases) {
                    boolean first = needed[source].isEmpty();
                    earliest[source] =
                            Math.min(first ? Integer.MAX_VALUE : earliest[source], earliest[node] + piece.shift());
                    latest[source] = Math.max(first ? Integer.MIN_VALUE : latest[source], latest[node] + piece.shift());
                    needed[source].set(Math.floorMod(phase + piece.shift(), period));
                }
            }
        }
        return schedules;
    }

    int rowsPerOutput() {
        return phases.length;
    }

    int latest() {
        return latest;
    }

    /** The first row at or after a time. */
    int row(int time) {
        return Math.floorDiv(time, period) * phases.length + rowsBefore[Math.floorMod(time, period)];
    }

    int time(int row) {
        return Math.floorDiv(row, phases.length) * period + phases[Math.floorMod(row, phases.length)];
    }

    /** The first row that a chunk computes. The first chunk has no earlier one to take its left context from. */
    int start(boolean firstChunk) {
        return firstChunk ? row(earliest) : end(0);
    }

    /** The row after the last that so many outputs need. */
    int end(int outputs) {
        return row(latest + 1) + (outputs - 1) * phases.length;
    }
}

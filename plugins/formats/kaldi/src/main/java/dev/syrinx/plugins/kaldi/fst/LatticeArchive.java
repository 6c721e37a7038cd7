package dev.syrinx.plugins.kaldi.fst;

import dev.syrinx.plugins.kaldi.io.ByteInput;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Reads the entries of a binary archive of lattices. Each is a key, a space, and a vector FST: a header, and for each
 * state its final weight and its arcs. For one thread.
 */
public final class LatticeArchive {
    /** In place of an arc's target, it makes the source a final state. */
    public static final int END = Integer.MAX_VALUE;

    public static final String TYPE = "vector";
    public static final String COMPACT = "compactlattice44";
    public static final int VERSION = 2;

    private static final String PLAIN = "lattice4";
    private static final int[] NO_FRAMES = {};

    /** A larger cost stands for infinity. */
    private static final float LIMIT = 1e30f;

    private final ByteInput in;

    /** Receives the arcs and final states whose costs are finite. */
    @FunctionalInterface
    public interface Arcs {
        /** {@code compact} tells whether the lattice is of the kind whose arcs hold any number of frames. */
        void add(int from, int to, int label, double graphCost, double acousticCost, int[] frames, boolean compact);
    }

    /** Takes a stream that has been read up to {@code offset}. */
    public LatticeArchive(Path file, InputStream stream, long offset) {
        in = new ByteInput(file, stream, offset, "the archive");
    }

    /** Whether a file that begins with these bytes has a key and then an FST. */
    public static boolean recognises(byte[] head) {
        int length = 0;
        while (length < head.length && Byte.toUnsignedInt(head[length]) > ' ') {
            length++;
        }
        return length > 0 && FstHeader.beginsAt(head, length + 1) && head[length] == ' ';
    }

    /** Reads the next key, unless the archive has ended. */
    public Optional<String> nextKey() {
        return in.peek() < 0 ? Optional.empty() : Optional.of(in.readWord());
    }

    /** Reads the lattice that comes next, and returns its start state; -1 if it has none. */
    public int read(String key, Arcs arcs) {
        in.nowReading("the lattice '" + key + "'");
        FstHeader header = FstHeader.read(in);
        boolean compact = header.arcType().equals(COMPACT);
        if (!header.type().equals(TYPE)
                || header.version() != VERSION
                || !(compact || header.arcType().equals(PLAIN))) {
            throw in.fault("is no lattice of single-precision costs");
        }
        int states = in.within(header.states(), END - 2);
        for (int state = 0; state < states; state++) {
            readState(state, states, compact, arcs);
        }
        int start = header.start() < 0 ? -1 : in.within(header.start(), states - 1);
        in.nowReading("the entry after '" + key + "'");
        return start;
    }

    private void readState(int state, int states, boolean compact, Arcs arcs) {
        float graphCost = cost();
        float acousticCost = cost();
        int[] frames = compact ? frames() : NO_FRAMES;
        if (Math.max(graphCost, acousticCost) < LIMIT) {
            arcs.add(state, END, 0, graphCost, acousticCost, frames, compact);
        }
        for (int left = in.within(in.readLong(), Integer.MAX_VALUE); left > 0; left--) {
            int input = in.within(in.readInt(), Integer.MAX_VALUE);
            int label = in.within(in.readInt(), Integer.MAX_VALUE);
            graphCost = cost();
            acousticCost = cost();
            frames = compact ? frames() : input == 0 ? NO_FRAMES : new int[] {input};
            int target = in.within(in.readInt(), states - 1);
            if (Math.max(graphCost, acousticCost) < LIMIT) {
                arcs.add(state, target, label, graphCost, acousticCost, frames, compact);
            }
        }
    }

    private float cost() {
        float cost = in.readFloat();
        if (!(cost > -LIMIT)) {
            throw in.fault("has the cost " + cost);
        }
        return cost;
    }

    private int[] frames() {
        int[] frames = in.readInts(in.within(in.readInt(), Integer.MAX_VALUE));
        for (int frame : frames) {
            in.within(frame, Integer.MAX_VALUE);
        }
        return frames;
    }
}

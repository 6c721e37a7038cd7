package dev.syrinx.plugins.kaldi.fst;

import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.io.ByteInput;
import dev.syrinx.plugins.kaldi.io.MappedBytes;
import dev.syrinx.plugins.kaldi.io.SymbolTable;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * A transducer of OpenFst's type {@code vector} or {@code const}, mapped. Costs are negated natural logs. An arc is
 * known by its place in the file, and those of a state are {@link #ARC_BYTES} apart. Values are checked as they are
 * read, so that a large graph opens at once. Thread-safe.
 */
public final class Fst {
    /** An input label, an output label, a cost and a target. */
    public static final int ARC_BYTES = 16;

    static final String SUBJECT = "the graph";

    /** A final cost, and the number of arcs that follow as a long. */
    private static final int VECTOR_STATE_BYTES = 12;

    /** A final cost, the index of the first arc, the number of arcs, and two counts of epsilons. */
    private static final int CONST_STATE_BYTES = 20;

    private final MappedBytes bytes;
    private final FstHeader header;
    private final int states;

    /** In a vector FST, the place of each state; else empty. */
    private final long[] places;

    private final long firstState;
    private final long firstArc;

    /** Reads the FST that comes next in the input. */
    Fst(MappedBytes bytes, ByteInput in) {
        this.bytes = bytes;
        header = FstHeader.read(in);
        boolean vector = header.type().equals("vector");
        if (!header.arcType().equals("standard") || !(vector || header.type().equals("const"))) {
            throw new SyrinxException(bytes.file() + " is an FST of the type '" + header.type() + "' with '"
                    + header.arcType() + "' arcs, which is not read. Convert it to 'vector' with 'standard' arcs.");
        }
        firstState = aligned(in.position());
        places = vector ? findStates(in.position()) : new long[0];
        states = vector ? places.length : in.within(header.states(), Integer.MAX_VALUE);
        firstArc = aligned(firstState + (long) states * CONST_STATE_BYTES);
        if (!vector && (header.arcs() < 0 || header.arcs() > Math.floorDiv(bytes.size() - firstArc, ARC_BYTES))) {
            throw bytes.fault(SUBJECT + " is cut short", bytes.size());
        }
        if (header.start() < 0 || header.start() >= states) {
            throw in.fault("has no start state");
        }
    }

    public static Fst open(Path file) {
        MappedBytes bytes = MappedBytes.open(file);
        return new Fst(bytes, bytes.from(0, SUBJECT));
    }

    private long aligned(long position) {
        return header.aligned() || header.version() == 1 ? (position + 15) & -16 : position;
    }

    private long[] findStates(long first) {
        LongStream.Builder found = LongStream.builder();
        long place = first;
        for (long state = 0; header.states() < 0 ? place < bytes.size() : state < header.states(); state++) {
            long room = bytes.size() - place - VECTOR_STATE_BYTES;
            long arcs = room < 0 ? -1 : bytes.getLong(place + Float.BYTES);
            if (arcs < 0 || arcs > Math.min(room / ARC_BYTES, Integer.MAX_VALUE)) {
                throw bytes.fault(SUBJECT + " is cut short, or its count of arcs is wrong", place);
            }
            found.add(place);
            place += VECTOR_STATE_BYTES + arcs * ARC_BYTES;
        }
        return found.build().toArray();
    }

    /** The place after a const FST. */
    long end() {
        return firstArc + header.arcs() * ARC_BYTES;
    }

    /** The arcs of a const FST, unchecked, as four ints each. */
    int[] allArcs() {
        return bytes.ints(firstArc, 4 * header.arcs(), SUBJECT);
    }

    /** The states of a const FST, unchecked, as five ints each. */
    int[] allStates() {
        return bytes.ints(firstState, 5L * states, SUBJECT);
    }

    public Path file() {
        return bytes.file();
    }

    /** The size of the file. */
    public long bytes() {
        return bytes.size();
    }

    /** The table of output labels, if the file has one. */
    public Optional<SymbolTable> words() {
        return header.words();
    }

    public int states() {
        return states;
    }

    public int start() {
        return (int) header.start();
    }

    /** Positive infinity unless the state is final. */
    public float finalCost(int state) {
        return costAt(place(state));
    }

    public long firstArc(int state) {
        return places.length > 0
                ? places[state] + VECTOR_STATE_BYTES
                : firstArc + Integer.toUnsignedLong(bytes.getInt(place(state) + 4)) * ARC_BYTES;
    }

    /** The place after the last arc of a state. */
    public long endOfArcs(int state) {
        long count = Integer.toUnsignedLong(bytes.getInt(place(state) + (places.length > 0 ? 4 : 8)));
        long end = firstArc(state) + count * ARC_BYTES;
        if (end > bytes.size()) {
            throw bytes.fault(SUBJECT + " has a state whose arcs lie beyond its end", place(state));
        }
        return end;
    }

    /** Whether a state can have an arc without input. Only a const FST tells that it has none. */
    public boolean mayHaveEpsilons(int state) {
        return places.length > 0 || bytes.getInt(place(state) + 12) != 0;
    }

    /** The output labels of a state's arcs, unchecked. It is faster than asking for each. */
    public int[] outputs(int state) {
        int[] labels = new int[(int) Math.min(Integer.MAX_VALUE / 4, (endOfArcs(state) - firstArc(state)) / ARC_BYTES)];
        int[] arcs = new int[4 * labels.length];
        bytes.getInts(firstArc(state), arcs);
        for (int arc = 0; arc < labels.length; arc++) {
            labels[arc] = arcs[4 * arc + 1];
        }
        return labels;
    }

    public int input(long arc) {
        return below(Integer.MAX_VALUE, arc);
    }

    public int output(long arc) {
        return below(Integer.MAX_VALUE, arc + 4);
    }

    public float cost(long arc) {
        return costAt(arc + 8);
    }

    public int target(long arc) {
        return below(states, arc + 12);
    }

    private long place(int state) {
        return places.length > 0 ? places[state] : firstState + (long) state * CONST_STATE_BYTES;
    }

    private int below(int limit, long position) {
        int value = bytes.getInt(position);
        if (value < 0 || value >= limit) {
            throw bytes.fault(SUBJECT + " has " + value + " for a label or a state", position);
        }
        return value;
    }

    private float costAt(long position) {
        float cost = bytes.getFloat(position);
        if (!(cost > Float.NEGATIVE_INFINITY)) {
            throw bytes.fault(SUBJECT + " has the cost " + cost, position);
        }
        return cost;
    }
}

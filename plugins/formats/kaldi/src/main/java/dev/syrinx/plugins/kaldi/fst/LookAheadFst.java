package dev.syrinx.plugins.kaldi.fst;

import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.io.ByteInput;
import dev.syrinx.plugins.kaldi.io.MappedBytes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A transducer of OpenFst's type {@code olabel_lookahead}, such as {@code HCLr.fst}, on the heap. It is a const FST,
 * and for each state the output labels that can come next. Labels are numbered so that those sets are a few intervals.
 * The arrays are shared, so do not change them.
 */
public final class LookAheadFst {
    private static final int ADD_ON_MAGIC = 446_681_434;

    private final int start;
    private final int[] states;
    private final int[] arcs;
    private final int finalLabel;
    private final int[] setOfState;
    private final List<int[]> sets = new ArrayList<>();

    /** Reads a file, and checks all but its labels. */
    public LookAheadFst(Path file) {
        MappedBytes bytes = MappedBytes.open(file);
        ByteInput in = bytes.from(0, Fst.SUBJECT);
        if (!FstHeader.read(in).type().equals("olabel_lookahead") || in.readInt() != ADD_ON_MAGIC) {
            throw new SyrinxException(file + " has no tables for looking ahead. Make it with mkgraph_lookahead.sh.");
        }
        Fst fst = new Fst(bytes, in);
        start = fst.start();
        states = fst.allStates();
        arcs = fst.allArcs();
        check(bytes, fst.end());
        in = bytes.from(fst.end(), Fst.SUBJECT);
        // There are add-ons; none for input labels; one for output labels; and that is not about input labels.
        if (in.readInt() != 0x0001_0001) {
            throw in.fault("lacks its tables for looking ahead");
        }
        for (long left = in.readByte() == 0 ? 0 : in.readLong(); left > 0; left--) {
            in.readLong();
        }
        finalLabel = in.readInt();
        if (in.readLong() != states()) {
            throw in.fault("has tables for other states");
        }
        setOfState = new int[states()];
        readSets(bytes.ints(in.position(), (bytes.size() - in.position()) / Integer.BYTES, Fst.SUBJECT), bytes);
    }

    private void check(MappedBytes bytes, long end) {
        long next = 0;
        for (int at = 0; at < states.length; at += 5) {
            if (states[at + 1] != next || states[at + 2] < 0 || !isCost(states[at])) {
                throw bytes.fault("the graph has a damaged state", end - 4L * (arcs.length + states.length - at));
            }
            next += states[at + 2];
        }
        int count = states();
        for (int at = 0; at < arcs.length; at += 4) {
            if ((arcs[at] | arcs[at + 1] | arcs[at + 3]) < 0 || arcs[at + 3] >= count || !isCost(arcs[at + 2])) {
                throw bytes.fault("the graph has a damaged arc", end - 4L * (arcs.length - at));
            }
        }
        if (4 * next != arcs.length) {
            throw bytes.fault("the graph has more or fewer arcs than its states", end);
        }
    }

    private static boolean isCost(int bits) {
        return Float.intBitsToFloat(bits) > Float.NEGATIVE_INFINITY;
    }

    /** Each state has a count as a long, so many intervals, and one more int. Equal sets get the same number. */
    private void readSets(int[] table, MappedBytes bytes) {
        int[] slots = new int[4 * Integer.highestOneBit(states())];
        int at = 0;
        for (int state = 0; state < setOfState.length; state++) {
            if (table.length - at < 3 || table[at] < 0 || table[at] > (table.length - at - 3) / 2) {
                throw bytes.fault("the graph is cut short", bytes.size() - 4L * (table.length - at));
            }
            int from = at + 2;
            int to = from + 2 * table[at];
            int hash = 0;
            for (int i = from; i < to; i++) {
                hash = (hash + table[i]) * 0x9e37_79b9;
            }
            int slot = (hash ^ hash >>> 15) & (slots.length - 1);
            while (slots[slot] != 0 && !isSame(sets.get(slots[slot] - 1), table, from, to)) {
                slot = (slot + 1) & (slots.length - 1);
            }
            if (slots[slot] == 0) {
                sets.add(Arrays.copyOfRange(table, from, to));
                slots[slot] = sets.size();
            }
            setOfState[state] = slots[slot] - 1;
            at = to + 1;
        }
    }

    private static boolean isSame(int[] set, int[] table, int from, int to) {
        boolean same = set.length == to - from;
        for (int i = 0; same && i < set.length; i++) {
            same = set[i] == table[from + i];
        }
        return same;
    }

    public int start() {
        return start;
    }

    public int states() {
        return states.length / 5;
    }

    public float finalCost(int state) {
        return Float.intBitsToFloat(states[5 * state]);
    }

    public int arcCount(int state) {
        return states[5 * state + 2];
    }

    /** All arcs in order of state, as four ints each: input, output, the bits of the cost, and target. */
    public int[] arcs() {
        return arcs;
    }

    /** By state, an index into {@link #sets}. */
    public int[] setOfState() {
        return setOfState;
    }

    /** The distinct sets. Each is rising pairs of a first label and the one after the last. */
    public List<int[]> sets() {
        return sets;
    }

    /** The label in a set that stands for reaching a final state. */
    public int finalLabel() {
        return finalLabel;
    }
}

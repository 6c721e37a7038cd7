package dev.syrinx.plugins.kaldi.fst;

import dev.syrinx.plugins.kaldi.io.ByteInput;
import dev.syrinx.plugins.kaldi.io.MappedBytes;
import dev.syrinx.plugins.kaldi.io.SymbolTable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/**
 * A back-off n-gram of OpenFst's type {@code ngram}, such as {@code Gr.fst}, mapped (Sorensen and Allauzen, 2011). Its
 * states are histories, in a tree whose paths spell them from the latest word back. So a state backs off to its parent.
 * State 0 is the empty history, and 1 the start. Thread-safe.
 */
public final class NgramFst {
    public static final int START = 1;

    private final MappedBytes bytes;
    private final Optional<SymbolTable> words;

    /** By state and one more, its first child and its first arc. */
    private final int[] firstChildren;

    private final int[] firstArcs;

    /** By state, the oldest word of its history. */
    private final int[] oldestWords;

    private final int[] finalStates;

    // The places of arrays in the file.
    private final long labels;
    private final long backoffCosts;
    private final long finalCosts;
    private final long costs;

    public NgramFst(Path file) {
        bytes = MappedBytes.open(file);
        ByteInput in = bytes.from(0, Fst.SUBJECT);
        FstHeader header = FstHeader.read(in);
        if (!header.type().equals("ngram") || !header.arcType().equals("standard")) {
            throw in.fault("is no n-gram");
        }
        words = header.words();
        int most = Integer.MAX_VALUE / 4;
        int states = in.within(in.readLong(), most);
        int arcs = in.within(in.readLong(), most);
        int finals = in.within(in.readLong(), states);
        if ((long) Long.BYTES * states + (long) Long.BYTES * arcs > bytes.size()) {
            throw bytes.fault("the graph is cut short", bytes.size());
        }
        firstChildren = runs(in, 2 * states + 1, states, states);
        firstArcs = runs(in, arcs + states + 1, states, arcs);
        finalStates = positions(in, states, finals, 0);
        oldestWords = bytes.ints(in.position(), states + 1, Fst.SUBJECT);
        labels = in.position() + 4L * (states + 1);
        backoffCosts = labels + 4L * arcs;
        finalCosts = backoffCosts + 4L * (states + 1);
        costs = finalCosts + 4L * finals;
        if (costs + 4L * arcs > bytes.size()) {
            throw bytes.fault("the graph is cut short", bytes.size());
        }
        for (int state = 0; state < Math.max(states, 2); state++) {
            if (states < 2 || firstChildren[state] <= state || firstChildren[0] != 1) {
                throw in.fault("has histories that make no tree");
            }
        }
    }

    /**
     * Reads bits in which a zero comes before each state's run of ones, and returns the count of ones before each zero.
     */
    private static int[] runs(ByteInput in, int bits, int states, int ones) {
        int[] starts = positions(in, bits, states + 1, -1);
        for (int state = 0; state <= states; state++) {
            starts[state] -= state;
        }
        if (starts[states] != ones) {
            throw in.fault("has a damaged index");
        }
        return starts;
    }

    /** Reads some bits, padded to longs, and returns the places of the ones; or with a mask of -1, of the zeros. */
    private static int[] positions(ByteInput in, int bits, int count, long mask) {
        int[] places = new int[count];
        int found = 0;
        for (int first = 0; first < bits; first += Long.SIZE) {
            for (long word = in.readLong() ^ mask; word != 0; word &= word - 1) {
                int place = first + Long.numberOfTrailingZeros(word);
                if (place < bits && found++ < count) {
                    places[found - 1] = place;
                }
            }
        }
        if (found != count) {
            throw in.fault("has a damaged index");
        }
        return places;
    }

    public Optional<SymbolTable> words() {
        return words;
    }

    public int states() {
        return firstArcs.length - 1;
    }

    /** The state that one other than 0 backs off to. */
    public int parent(int state) {
        int low = 0;
        int high = state - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            low = firstChildren[middle] <= state ? middle : low;
            high = firstChildren[middle] <= state ? high : middle - 1;
        }
        return low;
    }

    public float backoffCost(int state) {
        return cost(backoffCosts + 4L * state);
    }

    public float finalCost(int state) {
        int index = Arrays.binarySearch(finalStates, state);
        return index < 0 ? Float.POSITIVE_INFINITY : cost(finalCosts + 4L * index);
    }

    /** A new array of the words that a state predicts, rising. */
    public int[] labels(int state) {
        long place = labels + 4L * firstArcs[state];
        int[] own = bytes.ints(place, firstArcs[state + 1] - firstArcs[state], Fst.SUBJECT);
        for (int i = 0; i < own.length; i++) {
            if (own[i] <= (i == 0 ? 0 : own[i - 1])) {
                throw bytes.fault("the graph has words out of order", place + 4L * i);
            }
        }
        return own;
    }

    /** A new array of their costs. */
    public float[] costs(int state) {
        long place = costs + 4L * firstArcs[state];
        int[] bits = bytes.ints(place, firstArcs[state + 1] - firstArcs[state], Fst.SUBJECT);
        float[] own = new float[bits.length];
        for (int i = 0; i < own.length; i++) {
            own[i] = checked(Float.intBitsToFloat(bits[i]), place + 4L * i);
        }
        return own;
    }

    /**
     * The longest history that is left after one more word.
     *
     * @param suffixes the state and all those that it backs off to, in order
     */
    public int next(int[] suffixes, int label) {
        int state = 0;
        for (int i = suffixes.length - 1; i >= 0; i--) {
            int word = suffixes[i] == 0 ? label : oldestWords[suffixes[i]];
            int child = Arrays.binarySearch(oldestWords, firstChildren[state], firstChildren[state + 1], word);
            if (child < 0) {
                break;
            }
            state = child;
        }
        return state;
    }

    private float cost(long place) {
        return checked(bytes.getFloat(place), place);
    }

    private float checked(float cost, long place) {
        if (!(cost > Float.NEGATIVE_INFINITY)) {
            throw bytes.fault("the graph has the cost " + cost, place);
        }
        return cost;
    }
}

package dev.syrinx.plugins.ngram;

import dev.syrinx.plugins.ngram.storage.IntSpool;
import dev.syrinx.plugins.ngram.storage.Workspace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.IntSupplier;

/**
 * An external merge sort of n-grams of any lengths, each with a few values. They come out in order of word ids, each
 * before its extensions, and equal ones as they went in. Runs have a bounded size, so all but the merge's few
 * comparisons take constant time for each n-gram. For one thread.
 */
final class NgramSorter {
    private final int valueCount;
    private final int bufferInts;
    private final IntSpool spool;
    private final List<Run> runs = new ArrayList<>();

    /** The entries of the next run, end to end. Each is its length, its words and its values, as in the spool. */
    private final IntArrayList buffer = new IntArrayList();

    private int buffered;

    private record Run(long position, int entries) {}

    NgramSorter(Workspace space, int valueCount) {
        this.valueCount = valueCount;
        bufferInts = space.bufferInts();
        spool = new IntSpool(space);
    }

    /** Copies the words from {@code from} up to {@code to}, and the values. */
    void add(int[] words, int from, int to, int[] values) {
        if (buffer.size() + 1 + to - from + valueCount > bufferInts) {
            endRun();
        }
        buffer.add(to - from);
        for (int i = from; i < to; i++) {
            buffer.add(words[i]);
        }
        for (int value : values) {
            buffer.add(value);
        }
        buffered++;
    }

    /** Hands over all entries, once. An entry is valid only during the call. */
    void drain(Consumer<Entry> sink) {
        endRun();
        buffer.trim();
        try (spool) {
            PriorityQueue<Entry> heads = new PriorityQueue<>();
            for (Run run : runs) {
                Entry head = new Entry(run);
                if (head.advance()) {
                    heads.add(head);
                }
            }
            for (Entry least = heads.poll(); least != null; least = heads.poll()) {
                // Files are mostly sorted, so one run tends to stay in front.
                Entry rival = heads.peek();
                boolean more;
                do {
                    sink.accept(least);
                    more = least.advance();
                } while (more && (rival == null || least.compareTo(rival) < 0));
                if (more) {
                    heads.add(least);
                }
            }
        }
    }

    private void endRun() {
        int[] entries = buffer.elements();
        long[] keys = new long[buffered];
        for (int i = 1; i < keys.length; i++) {
            keys[i] = keys[i - 1] + 1 + entries[(int) keys[i - 1]] + valueCount;
        }
        sort(entries, keys, 0, keys.length, 0);
        runs.add(new Run(spool.size(), buffered));
        for (long key : keys) {
            int start = (int) key;
            for (int i = start; i <= start + entries[start] + valueCount; i++) {
                spool.add(entries[i]);
            }
        }
        buffer.clear();
        buffered = 0;
    }

    /**
     * Sorts entries that share their first {@code depth} words. The low half of a key is where its entry starts, which
     * keeps the sort stable. The high half is set to the next word, or to -1 if there is none.
     */
    private static void sort(int[] entries, long[] keys, int from, int to, int depth) {
        for (int i = from; i < to; i++) {
            int start = (int) keys[i];
            long word = depth < entries[start] ? entries[start + 1 + depth] : -1;
            keys[i] = word << Integer.SIZE | start;
        }
        Arrays.sort(keys, from, to);
        for (int first = from; first < to; ) {
            long word = keys[first] >> Integer.SIZE;
            int end = first + 1;
            while (end < to && keys[end] >> Integer.SIZE == word) {
                end++;
            }
            if (word >= 0 && end - first > 1) {
                sort(entries, keys, first, end, depth + 1);
            }
            first = end;
        }
    }

    /** The n-gram that a run has reached. */
    final class Entry implements Comparable<Entry> {
        private final int[] words = new int[NgramModel.MAX_ORDER];
        private final int[] values = new int[valueCount];
        private final long runPosition;
        private final IntSupplier in;
        private int left;
        private int length;

        private Entry(Run run) {
            runPosition = run.position();
            left = run.entries();
            in = spool.from(runPosition);
        }

        int length() {
            return length;
        }

        int word(int index) {
            return words[index];
        }

        int value(int index) {
            return values[index];
        }

        @Override
        public int compareTo(Entry other) {
            for (int i = 0; i < length && i < other.length; i++) {
                if (words[i] != other.words[i]) {
                    return Integer.compare(words[i], other.words[i]);
                }
            }
            return length != other.length
                    ? Integer.compare(length, other.length)
                    : Long.compare(runPosition, other.runPosition);
        }

        private boolean advance() {
            if (left == 0) {
                return false;
            }
            left--;
            length = in.getAsInt();
            for (int i = 0; i < length; i++) {
                words[i] = in.getAsInt();
            }
            for (int i = 0; i < values.length; i++) {
                values[i] = in.getAsInt();
            }
            return true;
        }
    }
}

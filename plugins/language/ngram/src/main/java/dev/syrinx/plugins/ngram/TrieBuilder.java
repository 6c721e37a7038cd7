package dev.syrinx.plugins.ngram;

import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.ngram.storage.IntSpool;
import dev.syrinx.plugins.ngram.storage.Ints;
import dev.syrinx.plugins.ngram.storage.Workspace;
import java.util.List;
import java.util.function.IntSupplier;

/**
 * Makes a trie, and columns of values beside it, from sorted n-grams. Those come depth first while nodes are numbered
 * by length, so the nodes are spooled until their number is known. Every read and write is sequential.
 */
final class TrieBuilder {
    /** Two ints for each must fit in one array. */
    private static final int MAX_NODES = 1_000_000_000;

    private final Workspace space;
    private final int[] blank;

    /** For each node, its length, its word and its values. */
    private final IntSpool nodes;

    private final int[] counts = new int[NgramModel.MAX_ORDER + 1];
    private int size;

    /** The words and values of the latest node. Its values are spooled when the next one starts. */
    private final int[] path = new int[NgramModel.MAX_ORDER];

    private final int[] values;
    private int depth;

    /** Takes an entry into the values of its node. */
    @FunctionalInterface
    interface Merge {
        void merge(NgramSorter.Entry entry, int[] nodeValues);
    }

    /** Each column has a value for each node. */
    record Result(NgramTrie trie, List<Ints> columns) {}

    private TrieBuilder(Workspace space, int[] blank) {
        this.space = space;
        this.blank = blank;
        nodes = new IntSpool(space);
        values = blank.clone();
        start(0, NgramTrie.NONE);
    }

    /**
     * Drains the n-grams into a trie that also has their prefixes, and every word.
     *
     * @param order no n-gram is longer
     * @param blank for each column, the value with which a node starts
     */
    static Result build(Workspace space, NgramSorter ngrams, int vocabularySize, int order, int[] blank, Merge merge) {
        TrieBuilder builder = new TrieBuilder(space, blank);
        try (IntSpool nodes = builder.nodes) {
            ngrams.drain(entry -> {
                builder.descendTo(entry);
                merge.merge(entry, builder.values);
            });
            builder.addUnigramsBelow(vocabularySize);
            builder.spoolValues();
            return builder.number(order, nodes.from(0));
        }
    }

    private void descendTo(NgramSorter.Entry entry) {
        int shared = 0;
        while (shared < depth && shared < entry.length() && path[shared] == entry.word(shared)) {
            shared++;
        }
        addUnigramsBelow(entry.word(0));
        for (int i = shared; i < entry.length(); i++) {
            addNode(i + 1, entry.word(i));
        }
    }

    private void addUnigramsBelow(int word) {
        while (counts[1] < word) {
            addNode(1, counts[1]);
        }
    }

    private void addNode(int length, int word) {
        spoolValues();
        start(length, word);
        path[length - 1] = word;
    }

    private void start(int length, int word) {
        if (++size > MAX_NODES) {
            throw new SyrinxException("The model has more than the limit of a billion n-grams. Use a lower order.");
        }
        nodes.add(length);
        nodes.add(word);
        counts[length]++;
        depth = length;
    }

    private void spoolValues() {
        for (int i = 0; i < values.length; i++) {
            nodes.add(values[i]);
            values[i] = blank[i];
        }
    }

    private Result number(int order, IntSupplier in) {
        int[] firstOfOrder = new int[order + 2];
        for (int length = 0; length <= order; length++) {
            firstOfOrder[length + 1] = firstOfOrder[length] + counts[length];
        }
        Ints words = space.ints(size);
        Ints firstChild = space.ints(firstOfOrder[order] + 1);
        Ints[] columns = new Ints[blank.length];
        for (int i = 0; i < columns.length; i++) {
            columns[i] = space.ints(size);
        }
        int[] next = firstOfOrder.clone();
        for (int i = 0; i < size; i++) {
            int length = in.getAsInt();
            int node = next[length]++;
            words.set(node, in.getAsInt());
            if (length < order) {
                firstChild.set(node, next[length + 1]);
            }
            for (Ints column : columns) {
                column.set(node, in.getAsInt());
            }
        }
        firstChild.set(firstOfOrder[order], size);
        return new Result(new NgramTrie(firstOfOrder, firstChild, words), List.of(columns));
    }
}

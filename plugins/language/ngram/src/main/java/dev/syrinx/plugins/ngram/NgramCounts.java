package dev.syrinx.plugins.ngram;

import dev.syrinx.plugins.ngram.storage.Ints;
import dev.syrinx.plugins.ngram.storage.Workspace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;

/** Every n-gram of a text up to some order, and how often it occurs. */
final class NgramCounts {
    /** The id of the mark that starts a sentence. */
    static final int START = 0;

    /** The id of the mark that ends a sentence. */
    static final int END = 1;

    private final Workspace space;
    private final NgramTrie trie;

    /** By node. The start mark is never predicted, so it counts as unseen. */
    private final Ints occurrences;

    /** By node, the node without its first word. */
    private final Ints suffixes;

    /** Counts sentences that lie end to end in {@code text}, each between its marks. */
    NgramCounts(IntSupplier text, int sentences, int vocabularySize, int order, Workspace space) {
        this.space = space;
        TrieBuilder.Result built = TrieBuilder.build(
                space,
                longestNgrams(text, sentences, order, space),
                vocabularySize,
                order,
                new int[1],
                (entry, count) -> count[0]++);
        trie = built.trie();
        occurrences = built.columns().get(0);
        // An n-gram also occurs wherever a longer one starts with it.
        for (int history = trie.histories() - 1; history > NgramTrie.ROOT; history--) {
            for (int node = trie.firstChild(history); node < trie.firstChild(history + 1); node++) {
                occurrences.add(history, occurrences.get(node));
            }
        }
        occurrences.set(NgramTrie.unigram(START), 0);
        suffixes = space.ints(trie.size());
        for (int history = trie.first(1); history < trie.histories(); history++) {
            for (int node = trie.firstChild(history); node < trie.firstChild(history + 1); node++) {
                suffixes.set(node, trie.child(suffix(history), trie.word(node)));
            }
        }
    }

    /** One n-gram starts at each word, and stops at the order or at the end of its sentence. */
    private static NgramSorter longestNgrams(IntSupplier text, int sentences, int order, Workspace space) {
        NgramSorter sorter = new NgramSorter(space, 0);
        int[] noValues = {};
        IntArrayList sentence = new IntArrayList();
        for (int i = 0; i < sentences; i++) {
            sentence.clear();
            do {
                sentence.add(text.getAsInt());
            } while (sentence.topInt() != END);
            for (int from = 0; from < sentence.size(); from++) {
                sorter.add(sentence.elements(), from, Math.min(from + order, sentence.size()), noValues);
            }
        }
        return sorter;
    }

    NgramTrie trie() {
        return trie;
    }

    int occurrences(int node) {
        return occurrences.get(node);
    }

    int suffix(int node) {
        return suffixes.get(node);
    }

    /**
     * By node, Kneser-Ney's count: the number of distinct words seen before the n-gram. One with nothing before it, at
     * the highest order or the start of a sentence, keeps its number of occurrences.
     */
    IntUnaryOperator continuations() {
        Ints counts = space.ints(trie.histories());
        for (int node = trie.first(2); node < trie.size(); node++) {
            counts.add(suffix(node), 1);
        }
        return node -> node < trie.histories() && counts.get(node) > 0 ? counts.get(node) : occurrences(node);
    }
}

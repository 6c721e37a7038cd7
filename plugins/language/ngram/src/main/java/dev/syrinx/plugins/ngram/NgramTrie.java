package dev.syrinx.plugins.ngram;

import dev.syrinx.plugins.ngram.storage.Ints;
import dev.syrinx.plugins.ngram.storage.Workspace;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * A set of word sequences that holds every prefix of its members. Nodes are numbered by length, then by parent, then by
 * word, so the children of a node are a sorted run, and what is known about n-grams can lie in arrays beside the trie.
 * Every word is a child of the root. Immutable.
 */
final class NgramTrie {
    /** The empty sequence. */
    static final int ROOT = 0;
    /** No node, or no word. */
    static final int NONE = -1;

    /** By length, the first node; one more entry closes the longest. */
    private final int[] firstOfOrder;
    /** By node below the highest order, its first child; one more entry closes the last. */
    private final Ints firstChild;
    /** By node, its last word. */
    private final Ints words;

    NgramTrie(int[] firstOfOrder, Ints firstChild, Ints words) {
        this.firstOfOrder = firstOfOrder;
        this.firstChild = firstChild;
        this.words = words;
    }

    static NgramTrie ofUnigrams(int vocabularySize) {
        int size = unigram(vocabularySize);
        int[] words = IntStream.range(NONE, vocabularySize).toArray();
        return new NgramTrie(
                new int[] {ROOT, unigram(0), size}, new Ints(new int[] {unigram(0), size}), new Ints(words));
    }

    static int unigram(int word) {
        return word + 1;
    }

    int order() {
        return firstOfOrder.length - 2;
    }

    int size() {
        return words.length();
    }

    /** The first node with {@code order} words. Those nodes end at {@code first(order + 1)}. */
    int first(int order) {
        return firstOfOrder[order];
    }

    /** The number of words in a node. */
    int length(int node) {
        int length = order();
        while (node < first(length)) {
            length--;
        }
        return length;
    }

    /** The number of nodes below the highest order. Only they can be asked for their children. */
    int histories() {
        return firstChild.length() - 1;
    }

    /** The children of a node end at {@code firstChild(node + 1)}. */
    int firstChild(int node) {
        return firstChild.get(node);
    }

    int children(int node) {
        return firstChild(node + 1) - firstChild(node);
    }

    int word(int node) {
        return words.get(node);
    }

    /** The node that is one word longer, or {@link #NONE}. */
    int child(int node, int word) {
        return node == ROOT ? unigram(word) : find(firstChild(node), firstChild(node + 1), word);
    }

    /** The node with a word among siblings, or {@link #NONE}. */
    int find(int from, int to, int word) {
        int low = from;
        int length = to - from;
        if (length == 0) {
            return NONE;
        }
        // A bisection whose only choice is a conditional move: its branches would be mispredicted half of the time.
        while (length > 1) {
            int half = length >>> 1;
            low = word(low + half) <= word ? low + half : low;
            length -= half;
        }
        return word(low) == word ? low : NONE;
    }

    /** Visits each n-gram that has no children, as an array and how many of its words count. */
    void forEachLeaf(ObjIntConsumer<int[]> visitor) {
        visitLeaves(ROOT, new int[order()], 0, visitor);
    }

    private void visitLeaves(int node, int[] path, int length, ObjIntConsumer<int[]> visitor) {
        if (length == order() || children(node) == 0) {
            visitor.accept(path, length);
            return;
        }
        for (int child = firstChild(node); child < firstChild(node + 1); child++) {
            path[length] = word(child);
            visitLeaves(child, path, length + 1, visitor);
        }
    }

    /**
     * A trie of some of the nodes, in the same order.
     *
     * @param kept true of the root, every unigram, and the parent of each node of which it is true
     */
    NgramTrie retain(IntPredicate kept, Workspace space) {
        int[] keptFirstOfOrder = new int[firstOfOrder.length];
        for (int order = 0; order <= order(); order++) {
            keptFirstOfOrder[order + 1] = keptFirstOfOrder[order] + count(first(order), first(order + 1), kept);
        }
        int size = keptFirstOfOrder[order() + 1];
        if (size == size()) {
            return this;
        }
        Ints keptFirstChild = space.ints(keptFirstOfOrder[order()] + 1);
        Ints keptWords = space.ints(size);
        keptFirstChild.set(ROOT, unigram(0));
        for (int node = 0, next = 0; next < size; node++) {
            if (kept.test(node)) {
                keptWords.set(next++, word(node));
                if (node < histories()) {
                    keptFirstChild.set(
                            next, keptFirstChild.get(next - 1) + count(firstChild(node), firstChild(node + 1), kept));
                }
            }
        }
        return new NgramTrie(keptFirstOfOrder, keptFirstChild, keptWords);
    }

    private static int count(int from, int to, IntPredicate counted) {
        int count = 0;
        for (int node = from; node < to; node++) {
            count += counted.test(node) ? 1 : 0;
        }
        return count;
    }

    /** The arguments of the constructor, less the first. */
    List<Ints> arrays() {
        return List.of(firstChild, words);
    }
}

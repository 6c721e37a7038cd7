package dev.syrinx.plugins.ngram;

import dev.syrinx.plugins.ngram.storage.Ints;
import dev.syrinx.plugins.ngram.storage.Workspace;
import it.unimi.dsi.fastutil.HashCommon;

/**
 * Finds a trie's children in about one cache miss. Bisecting the thousands of successors of a common word takes
 * several, so the children of such nodes are also hashed. The table needs no keys: a node is the one sought if it lies
 * among the parent's children and has the word. Immutable.
 */
final class ChildIndex {
    /** Up to a cache line of words is searched where it lies. */
    private static final int MAX_UNHASHED = 16;

    private static final int FREE = NgramTrie.ROOT;

    private final NgramTrie trie;
    /** Nodes, by linear probing; half of the slots are free. */
    private final Ints slots;

    private final int slotCount;

    /** Takes the table of another index of the same trie. */
    ChildIndex(NgramTrie trie, Ints slots) {
        this.trie = trie;
        this.slots = slots;
        slotCount = slots.length();
    }

    static ChildIndex of(NgramTrie trie, Workspace space) {
        int hashed = 0;
        for (int parent = trie.first(1); parent < trie.histories(); parent++) {
            hashed += trie.children(parent) > MAX_UNHASHED ? trie.children(parent) : 0;
        }
        ChildIndex index = new ChildIndex(trie, space.ints(2 * hashed));
        for (int parent = trie.first(1); parent < trie.histories(); parent++) {
            if (trie.children(parent) > MAX_UNHASHED) {
                index.hashChildren(parent);
            }
        }
        return index;
    }

    private void hashChildren(int parent) {
        for (int node = trie.firstChild(parent); node < trie.firstChild(parent + 1); node++) {
            int slot = home(parent, trie.word(node));
            while (slots.get(slot) != FREE) {
                slot = after(slot);
            }
            slots.set(slot, node);
        }
    }

    Ints slots() {
        return slots;
    }

    NgramTrie trie() {
        return trie;
    }

    /** The same as {@link NgramTrie#child}. */
    int child(int parent, int word) {
        if (parent == NgramTrie.ROOT) {
            return NgramTrie.unigram(word);
        }
        int from = trie.firstChild(parent);
        int to = trie.firstChild(parent + 1);
        if (to - from <= MAX_UNHASHED) {
            return trie.find(from, to, word);
        }
        int node;
        for (int slot = home(parent, word); (node = slots.get(slot)) != FREE; slot = after(slot)) {
            if (node >= from && node < to && trie.word(node) == word) {
                return node;
            }
        }
        return NgramTrie.NONE;
    }

    /** Scales a 32-bit hash to the table by multiplying, which needs neither a division nor a power of two. */
    private int home(int parent, int word) {
        long hash = HashCommon.mix((long) parent << Integer.SIZE | word) & 0xffff_ffffL;
        return (int) ((hash * slotCount) >>> Integer.SIZE);
    }

    private int after(int slot) {
        return slot + 1 < slotCount ? slot + 1 : 0;
    }
}

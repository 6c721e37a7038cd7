package dev.syrinx.plugins.tree;

import java.util.Arrays;

/** A list of tokens, as parallel arrays that the search reads and writes directly. Not thread-safe. */
final class Tokens {
    private static final int INITIAL_CAPACITY = 256;

    int[] nodes = new int[INITIAL_CAPACITY];
    /** With the LM look-ahead, and relative to the best token of the latest frame. */
    float[] scores = new float[INITIAL_CAPACITY];
    /** The LM look-ahead that each score includes. */
    float[] lookAheads = new float[INITIAL_CAPACITY];

    /** The scores with the acoustic look-ahead too, relative to the best of those. */
    float[] pruningScores = new float[INITIAL_CAPACITY];

    int[] backPointers = new int[INITIAL_CAPACITY];
    int size;

    /**
     * Returns the node's token among those from {@code first} on, or -1. The node's slot may be stale, so it is
     * checked.
     */
    int find(int[] slots, int node, int first) {
        int slot = slots[Network.slot(node)];
        return slot >= first && slot < size && nodes[slot] == node ? slot : -1;
    }

    /** Appends a token, for which there must be room, and notes it in its node's slot. */
    void add(int[] slots, int node, float score, float pruningScore, float lookAhead, int pointer) {
        slots[Network.slot(node)] = size;
        nodes[size] = node;
        set(size++, score, pruningScore, lookAhead, pointer);
    }

    void set(int token, float score, float pruningScore, float lookAhead, int pointer) {
        scores[token] = score;
        pruningScores[token] = pruningScore;
        lookAheads[token] = lookAhead;
        backPointers[token] = pointer;
    }

    /** Makes room for so many more tokens. It is apart from {@link #add}, so that the JIT inlines that. */
    void reserve(int count) {
        if (size + count > nodes.length) {
            nodes = Arrays.copyOf(nodes, 2 * (size + count));
            scores = Arrays.copyOf(scores, nodes.length);
            pruningScores = Arrays.copyOf(pruningScores, nodes.length);
            lookAheads = Arrays.copyOf(lookAheads, nodes.length);
            backPointers = Arrays.copyOf(backPointers, nodes.length);
        }
    }
}

package dev.syrinx.plugins.tree;

import java.util.Arrays;

/**
 * The look-aheads that a search asked for lately. A path tries the same forks frame after frame, and finding one in the
 * tables takes a cache miss for each order of the language model. For one thread.
 */
final class RecentLookAheads {
    private static final int SLOT_BITS = 13;

    /** Fibonacci hashing. */
    private static final int SCATTER = 0x9E3779B9;

    private final long[] keys = new long[1 << SLOT_BITS];
    private final float[] scores = new float[1 << SLOT_BITS];

    RecentLookAheads() {
        Arrays.fill(keys, -1);
    }

    /** Sibling forks have neighbouring numbers, and get neighbouring slots. */
    float score(History history, int fork) {
        long key = (long) history.lmState << Integer.SIZE | Integer.toUnsignedLong(fork);
        int slot = (((history.lmState * SCATTER) >>> (Integer.SIZE - SLOT_BITS)) + fork) & (keys.length - 1);
        if (keys[slot] != key) {
            keys[slot] = key;
            scores[slot] = history.lookAhead(fork);
        }
        return scores[slot];
    }
}

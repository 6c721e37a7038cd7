package dev.syrinx.plugins.wfst;

import java.util.Arrays;

/** The places that paths have reached after one frame, each with its best cost and the links into it. */
final class Tokens {
    /** A link's cost is that of its path, and its group is the next link into the same token. The first is the best. */
    final Links links = new Links();

    int size;
    long[] keys = new long[1 << 9];
    float[] costs = new float[keys.length];
    float[] lookAheads = new float[keys.length];
    int[] firstLinks = new int[keys.length];

    /** The token's node in the trace, once it has one. */
    int[] nodes = new int[keys.length];

    /** By linear probing, a token plus one. At most a quarter are in use. */
    private int[] slots = new int[4 * keys.length];

    static long key(int state, int history) {
        return (long) state << Integer.SIZE | Integer.toUnsignedLong(history);
    }

    int state(int token) {
        return (int) (keys[token] >> Integer.SIZE);
    }

    int history(int token) {
        return (int) keys[token];
    }

    void clear() {
        Arrays.fill(slots, 0);
        links.truncate(0);
        size = 0;
    }

    /** The token of a place. A new one has no links, and an infinite cost. */
    int find(long key, float lookAhead) {
        int slot = slotOf(key);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        int token = size++;
        slots[slot] = size;
        keys[token] = key;
        costs[token] = Float.POSITIVE_INFINITY;
        lookAheads[token] = lookAhead;
        firstLinks[token] = Links.NONE;
        if (size == keys.length) {
            grow();
        }
        return token;
    }

    private int slotOf(long key) {
        int mask = slots.length - 1;
        int slot = (int) ((key * 0x9e37_79b9_7f4a_7c15L) >>> 36) & mask;
        while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        keys = Arrays.copyOf(keys, 2 * size);
        costs = Arrays.copyOf(costs, 2 * size);
        lookAheads = Arrays.copyOf(lookAheads, 2 * size);
        firstLinks = Arrays.copyOf(firstLinks, 2 * size);
        nodes = Arrays.copyOf(nodes, 2 * size);
        slots = new int[4 * keys.length];
        for (int token = 0; token < size; token++) {
            slots[slotOf(keys[token])] = token + 1;
        }
    }
}

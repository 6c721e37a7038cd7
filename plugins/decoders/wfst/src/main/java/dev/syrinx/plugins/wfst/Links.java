package dev.syrinx.plugins.wfst;

import java.util.Arrays;

/** A growing list of steps through a graph, in one array. Each leads from a node of the {@link Trace} to a token. */
final class Links {
    static final int NONE = -1;

    /** Sequences of words are told apart by a polynomial in this. */
    static final int HASH_BASE = 0x2c1b_3c6d;

    private static final int SOURCE = 0;
    private static final int ID = 1;
    private static final int WORD = 2;
    private static final int GRAPH = 3;
    private static final int ACOUSTIC = 4;
    private static final int HASH = 5;
    private static final int COST = 6;
    private static final int GROUP = 7;
    private static final int INTS = 8;

    private int[] fields = new int[INTS << 10];
    private int size;

    int size() {
        return size;
    }

    void truncate(int count) {
        size = count;
    }

    /** Adds a link whose fields are yet to be set. */
    int add() {
        if (size * INTS == fields.length) {
            fields = Arrays.copyOf(fields, Math.multiplyExact(fields.length, 2));
        }
        return size++;
    }

    void set(int link, int source, int id, int word, float graph, float acoustic, int hash) {
        int at = link * INTS;
        fields[at + SOURCE] = source;
        fields[at + ID] = id;
        fields[at + WORD] = word;
        fields[at + GRAPH] = Float.floatToRawIntBits(graph);
        fields[at + ACOUSTIC] = Float.floatToRawIntBits(acoustic);
        fields[at + HASH] = hash;
    }

    /** Copies all but the cost and the group, and gives the copy a source. */
    void copy(int link, Links from, int original, int source) {
        int at = link * INTS;
        int there = original * INTS;
        fields[at + SOURCE] = source;
        fields[at + ID] = from.fields[there + ID];
        fields[at + WORD] = from.fields[there + WORD];
        fields[at + GRAPH] = from.fields[there + GRAPH];
        fields[at + ACOUSTIC] = from.fields[there + ACOUSTIC];
        fields[at + HASH] = from.fields[there + HASH];
    }

    /** What the cost and the group mean is up to the owner of the list. */
    void place(int link, float cost, int group) {
        fields[link * INTS + COST] = Float.floatToRawIntBits(cost);
        fields[link * INTS + GROUP] = group;
    }

    int source(int link) {
        return fields[link * INTS + SOURCE];
    }

    /** The transition id, or 0. */
    int id(int link) {
        return fields[link * INTS + ID];
    }

    int word(int link) {
        return fields[link * INTS + WORD];
    }

    float graphCost(int link) {
        return Float.intBitsToFloat(fields[link * INTS + GRAPH]);
    }

    /** Scaled. */
    float acousticCost(int link) {
        return Float.intBitsToFloat(fields[link * INTS + ACOUSTIC]);
    }

    /** Of the words on the best path that ends in this link. */
    int hash(int link) {
        return fields[link * INTS + HASH];
    }

    float cost(int link) {
        return Float.intBitsToFloat(fields[link * INTS + COST]);
    }

    int group(int link) {
        return fields[link * INTS + GROUP];
    }
}

package dev.syrinx.plugins.tree;

import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/**
 * The LM look-ahead scores of one LM state: for each fork, an upper bound on the weighted score of the words below it.
 * Only forks that lead to the state's explicit successors are stored. The others use the back-off state's table, as
 * their words do in the LM. Immutable.
 */
final class LookAheadTable {
    private static final float IMPOSSIBLE = Float.NEGATIVE_INFINITY;
    /** Fibonacci hashing. */
    private static final int HASH_MULTIPLIER = 0x9E3779B9;

    /** Stands for a table that has not been fetched. */
    static final LookAheadTable NONE = new LookAheadTable(IntList.of(), new float[0], 0, null, 0);

    private final @Nullable LookAheadTable backoff;
    private final float backoffScore;
    /** The scores of the lowest-numbered forks, which are read most often; of all forks if many are listed. */
    private final float[] dense;
    /**
     * The other listed forks, in an open-addressing hash table. An entry has the fork, which is never 0, in its high
     * half and the bits of the score in its low half.
     */
    private final long[] sparse;

    private final int shift;

    /** For each of the {@code listed} forks, {@code best} holds the best score of a successor below it. */
    LookAheadTable(IntList listed, float[] best, int denseForks, @Nullable LookAheadTable backoff, float backoffScore) {
        this.backoff = backoff;
        this.backoffScore = backoffScore;
        dense = new float[denseForks];
        for (int fork = 0; fork < denseForks; fork++) {
            dense[fork] = Math.max(best[fork], backedOff(fork));
        }
        sparse = new long[denseForks == best.length ? 2 : 4 * Integer.highestOneBit(listed.size() + 1)];
        shift = Integer.numberOfLeadingZeros(sparse.length - 1);
        for (int i = 0; i < listed.size(); i++) {
            int fork = listed.getInt(i);
            if (fork >= denseForks) {
                int bits = Float.floatToRawIntBits(Math.max(best[fork], backedOff(fork)));
                sparse[slotOf(fork)] = (long) fork << Integer.SIZE | Integer.toUnsignedLong(bits);
            }
        }
    }

    float score(int fork) {
        float backedOff = 0;
        LookAheadTable table = this;
        while (fork >= table.dense.length) {
            long entry = table.sparse[table.slotOf(fork)];
            if (entry != 0) {
                return backedOff + Float.intBitsToFloat((int) entry);
            }
            backedOff += table.backoffScore;
            table = table.backoff;
            if (table == null) {
                return IMPOSSIBLE;
            }
        }
        return backedOff + table.dense[fork];
    }

    long bytes() {
        return 100L + (long) Float.BYTES * dense.length + (long) Long.BYTES * sparse.length;
    }

    private float backedOff(int fork) {
        return backoff == null ? IMPOSSIBLE : backoffScore + backoff.score(fork);
    }

    /** Returns the slot that holds the fork, or the empty slot where it belongs. */
    private int slotOf(int fork) {
        int slot = (fork * HASH_MULTIPLIER) >>> shift;
        while (sparse[slot] != 0 && (int) (sparse[slot] >>> Integer.SIZE) != fork) {
            slot = (slot + 1) & (sparse.length - 1);
        }
        return slot;
    }
}

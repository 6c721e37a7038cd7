package dev.syrinx.plugins.tree;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * One copy of the prefix tree: the paths with the same LM state and the same last word. Paths are recombined only
 * within a history. So the lattice keeps a word after each of its predecessors within the beam, even those that the LM
 * does not distinguish. All paths of a history have the same probability of a pause before the next word.
 */
final class History {
    final long key;
    final int lmState;
    final PauseWeights pauses;
    /** The history's emitting tokens are those from this index up to {@link #end}. */
    int start;

    int end;
    /** The ranges of its non-emitting tokens, as pairs of a start and an end. */
    final IntArrayList nonEmitting = new IntArrayList(2);
    /** The first group in {@link WordExits} that enters this history, or -1. */
    int firstExitGroup = -1;

    LookAheadTable table = LookAheadTable.NONE;

    History(int lmState, LastWords.LastWord word) {
        this.key = key(lmState, word);
        this.lmState = lmState;
        this.pauses = word.pauses();
    }

    static long key(int lmState, LastWords.LastWord word) {
        return (long) lmState << Integer.SIZE | Integer.toUnsignedLong(word.number());
    }

    /** Fetches the look-ahead table. That waits for a word's end, because most histories are pruned before it. */
    void enterTree(LookAhead tables) {
        table = table == LookAheadTable.NONE ? tables.table(lmState) : table;
    }
}

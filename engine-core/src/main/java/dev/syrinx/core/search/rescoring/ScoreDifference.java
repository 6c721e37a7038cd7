package dev.syrinx.core.search.rescoring;

import dev.syrinx.api.lm.Step;
import dev.syrinx.core.search.lattice.WordScores;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/** One model's scores less another's, which must be finite. Its states are pairs of theirs. For one thread. */
final class ScoreDifference implements WordScores {
    private final WordScores added;
    private final WordScores removed;
    /** By state, the added model's state in the high half and the removed model's in the low. */
    private final LongArrayList pairs = new LongArrayList();

    private final Long2IntOpenHashMap states = new Long2IntOpenHashMap();

    ScoreDifference(WordScores added, WordScores removed) {
        this.added = added;
        this.removed = removed;
    }

    @Override
    public int startState() {
        return state(added.startState(), removed.startState());
    }

    @Override
    public long step(int state, int word) {
        long pair = pairs.getLong(state);
        long plus = added.step((int) (pair >> Integer.SIZE), word);
        long minus = removed.step((int) pair, word);
        return Step.of(
                state(Step.nextState(plus), Step.nextState(minus)),
                Step.logProbability(plus) - Step.logProbability(minus));
    }

    @Override
    public float endScore(int state) {
        long pair = pairs.getLong(state);
        return added.endScore((int) (pair >> Integer.SIZE)) - removed.endScore((int) pair);
    }

    @Override
    public int classOf(int state) {
        long pair = pairs.getLong(state);
        int first = (int) (pair >> Integer.SIZE);
        int merged = added.classOf(first);
        return merged == first ? state : state(merged, (int) pair);
    }

    @Override
    public boolean isDifference() {
        return true;
    }

    @Override
    public boolean request(int state, int word, boolean ends) {
        return added.request((int) (pairs.getLong(state) >> Integer.SIZE), word, ends);
    }

    @Override
    public void flush() {
        added.flush();
    }

    private int state(int first, int second) {
        long pair = (long) first << Integer.SIZE | Integer.toUnsignedLong(second);
        int state = states.getOrDefault(pair, pairs.size());
        if (state == pairs.size()) {
            states.put(pair, state);
            pairs.add(pair);
        }
        return state;
    }
}

package dev.syrinx.plugins.wfst;

import dev.syrinx.api.report.FatalException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The language model of a {@link ComposedGraph}, over the labels of its lexicon. As in Kaldi, a path may back off even
 * where the longer n-gram exists. States are prepared when a search first meets them, and shared. Thread-safe.
 */
public abstract class Grammar {
    /** When the prepared states hold more words than this, all are dropped. A word takes 16 bytes. */
    private static final long MOST_WORDS = 4_000_000;

    /** What a state counts for by itself. */
    private static final int STATE_WORDS = 14;

    private static final int MOST_BACKOFFS = 1000;

    private final Map<Integer, History> prepared = new ConcurrentHashMap<>();
    private final AtomicLong words = new AtomicLong();

    /** Receives an arc without a word. */
    @FunctionalInterface
    interface ArcVisitor {
        void visit(int target, float cost);
    }

    /** The words that a state predicts itself, rising, and their costs. */
    static final class Predictions {
        private final int[] labels;
        private final float[] costs;

        Predictions(int[] labels, float[] costs) {
            this.labels = labels;
            this.costs = costs;
        }

        /** Takes a label in the high half of each entry and the bits of its cost in the low, in any order. */
        static Predictions of(long[] entries) {
            Arrays.sort(entries);
            Predictions sorted = new Predictions(new int[entries.length], new float[entries.length]);
            for (int i = 0; i < entries.length; i++) {
                sorted.labels[i] = (int) (entries[i] >> Integer.SIZE);
                sorted.costs[i] = Float.intBitsToFloat((int) entries[i]);
            }
            return sorted;
        }

        static long entry(int label, float cost) {
            return (long) label << Integer.SIZE | Integer.toUnsignedLong(Float.floatToRawIntBits(cost));
        }
    }

    Grammar() {}

    abstract int start();

    abstract Predictions predictions(int state);

    abstract float finalCost(int state);

    abstract void forEachBackoff(int state, ArcVisitor visitor);

    /** The state after a word that a state predicts itself. */
    abstract int next(int state, int label);

    final History history(int state) {
        History history = prepared.get(state);
        if (history == null) {
            history = prepare(state);
            if (words.addAndGet(history.size() + STATE_WORDS) > MOST_WORDS) {
                words.set(0);
                prepared.clear();
            }
            prepared.put(state, history);
        }
        return history;
    }

    private History prepare(int state) {
        List<Integer> states = new ArrayList<>(List.of(state));
        List<Float> costs = new ArrayList<>(List.of(0f));
        for (int i = 0; i < states.size(); i++) {
            if (i == MOST_BACKOFFS) {
                throw new FatalException("The language model backs off without end. Make it again.");
            }
            float before = costs.get(i);
            forEachBackoff(states.get(i), (target, cost) -> {
                int known = states.lastIndexOf(target);
                if (before + cost < (known < 0 ? Float.POSITIVE_INFINITY : costs.get(known))) {
                    states.add(target);
                    costs.add(before + cost);
                }
            });
        }
        int[] backoffs = new int[states.size()];
        float[] backoffCosts = new float[backoffs.length];
        for (int i = 0; i < backoffs.length; i++) {
            backoffs[i] = states.get(i);
            backoffCosts[i] = costs.get(i);
        }
        Predictions own = predictions(state);
        return new History(own.labels, own.costs, finalCost(state), backoffs, backoffCosts);
    }
}

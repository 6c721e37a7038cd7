package dev.syrinx.plugins.kaldi.lm;

import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.lm.Step;
import dev.syrinx.api.report.SyrinxException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@code G.fst}, determinised on demand (Mohri, 1997). In the file a path may back off even where the longer n-gram
 * exists, and Kaldi's decoders take whichever is cheaper. So a sentence scores as its best path, and a state here is
 * the set of the file's states that its words reach, each with its cost above the best.
 *
 * <p>A set that is just what one state reaches without a word has that state's number. Others are numbered after those.
 */
final class GrammarFst implements LanguageModel {
    /** Sets count as equal if their costs round to the same multiple of this. */
    private static final float GRAIN = 1f / (1 << 14);

    /** More visits than this in one closure mean a cycle of negative cost, or a graph of another kind. */
    private static final int MOST_VISITS = 10_000;

    private final WordAcceptor acceptor;
    private final int unknown;
    private final AtomicReferenceArray<@Nullable Subset> closures;
    private final Map<Subset, Integer> numbers = new ConcurrentHashMap<>();
    private final Map<Integer, Subset> subsets = new ConcurrentHashMap<>();
    private final AtomicInteger count;

    GrammarFst(WordAcceptor acceptor) {
        this.acceptor = acceptor;
        closures = new AtomicReferenceArray<>(acceptor.states());
        count = new AtomicInteger(acceptor.states());
        unknown = acceptor.vocabulary().find("<unk>");
    }

    @Override
    public Vocabulary vocabulary() {
        return acceptor.vocabulary();
    }

    @Override
    public boolean idsAreLabels() {
        return true;
    }

    @Override
    public int unknownWord() {
        return unknown;
    }

    @Override
    public int startState() {
        return acceptor.start();
    }

    @Override
    public long step(int state, int word) {
        Subset from = subset(state);
        Subset reached = new Subset();
        for (int i = 0; i < from.size && word > 0; i++) {
            float before = from.costs[i];
            acceptor.forEachArc(from.states[i], word, (target, cost) -> reached.lower(target, before + cost));
        }
        if (reached.size == 0) {
            return Step.of(NONE, Float.NEGATIVE_INFINITY);
        }
        // The first state is that of the longest history. Costs are counted from it, so it may stand for the set.
        int first = reached.states[0];
        float cost = reached.costs[0];
        Subset closure = subset(first);
        boolean adds = false;
        for (int i = 0; i < reached.size; i++) {
            reached.costs[i] -= cost;
            adds |= reached.costs[i] < closure.cost(reached.states[i]) - GRAIN;
        }
        if (!adds) {
            return Step.of(first, -cost);
        }
        float best = reached.normalise();
        return Step.of(numbers.computeIfAbsent(close(reached), this::number), -cost - best);
    }

    @Override
    public float endLogProbability(int state) {
        Subset subset = subset(state);
        float best = Float.POSITIVE_INFINITY;
        for (int i = 0; i < subset.size; i++) {
            best = Math.min(best, subset.costs[i] + acceptor.finalCost(subset.states[i]));
        }
        return -best;
    }

    @Override
    public void forEachSuccessor(int state, SuccessorVisitor visitor) {
        Subset subset = subset(state);
        int backoff = backoffState(state);
        IntStream.of(subset.states)
                .limit(subset.size)
                .filter(member -> member != backoff)
                .flatMap(acceptor::words)
                .sorted()
                .distinct()
                .forEach(word -> visitor.visit(word, Step.logProbability(step(state, word))));
    }

    /** A member that backs off no further, which in an n-gram is the state of the unigrams. */
    @Override
    public int backoffState(int state) {
        Subset subset = subset(state);
        for (int i = subset.size - 1; i >= 0 && subset.size > 1; i--) {
            if (!acceptor.hasEpsilons(subset.states[i])) {
                return subset.states[i];
            }
        }
        return NONE;
    }

    @Override
    public float backoffLogWeight(int state) {
        int backoff = backoffState(state);
        return backoff == NONE ? 0 : -subset(state).cost(backoff);
    }

    private int number(Subset subset) {
        int number = count.getAndIncrement();
        subsets.put(number, subset);
        return number;
    }

    private Subset subset(int state) {
        if (state >= closures.length()) {
            return Objects.requireNonNull(subsets.get(state));
        }
        Subset closure = closures.get(state);
        if (closure == null) {
            closure = new Subset();
            closure.lower(state, 0);
            closures.set(state, close(closure));
        }
        return closure;
    }

    /** Adds what the members reach without a word. */
    private Subset close(Subset subset) {
        Deque<Integer> changed = new ArrayDeque<>();
        IntStream.of(subset.states).limit(subset.size).forEach(changed::add);
        for (int visits = 0; !changed.isEmpty(); visits++) {
            if (visits == MOST_VISITS) {
                throw new SyrinxException(acceptor.file()
                        + " is no language model: its paths without words go on and on." + " Name a G.fst.");
            }
            int member = changed.remove();
            float before = subset.cost(member);
            acceptor.forEachArc(member, 0, (target, cost) -> {
                if (subset.lower(target, before + cost)) {
                    changed.add(target);
                }
            });
        }
        return subset;
    }

    /** A few states with their costs, in the order in which they were reached. It is not changed once it is closed. */
    private static final class Subset {
        private int[] states = new int[4];
        private float[] costs = new float[4];
        private int size;

        float cost(int state) {
            int index = indexOf(state);
            return index < size ? costs[index] : Float.POSITIVE_INFINITY;
        }

        /** Adds a state or lowers its cost, and tells whether it did either. */
        boolean lower(int state, float cost) {
            int index = indexOf(state);
            if (index < size && costs[index] <= cost) {
                return false;
            }
            if (index == states.length) {
                states = Arrays.copyOf(states, 2 * size);
                costs = Arrays.copyOf(costs, 2 * size);
            }
            size = Math.max(size, index + 1);
            states[index] = state;
            costs[index] = cost;
            return true;
        }

        /** Takes the lowest cost from all and returns it. The rest is rounded, so no thread's set differs. */
        float normalise() {
            float best = Float.POSITIVE_INFINITY;
            for (int i = 0; i < size; i++) {
                best = Math.min(best, costs[i]);
            }
            for (int i = 0; i < size; i++) {
                costs[i] = (float) Math.rint((costs[i] - best) / GRAIN) * GRAIN;
            }
            return best;
        }

        private int indexOf(int state) {
            int index = 0;
            while (index < size && states[index] != state) {
                index++;
            }
            return index;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Subset that
                    && Arrays.equals(states, that.states)
                    && Arrays.equals(costs, that.costs);
        }

        @Override
        public int hashCode() {
            return 31 * Arrays.hashCode(states) + Arrays.hashCode(costs);
        }
    }
}

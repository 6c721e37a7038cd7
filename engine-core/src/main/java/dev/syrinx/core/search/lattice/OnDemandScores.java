package dev.syrinx.core.search.lattice;

import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.lm.OnDemandModel.Answer;
import dev.syrinx.api.lm.OnDemandModel.Query;
import dev.syrinx.api.lm.OnDemandModel.Session;
import dev.syrinx.api.lm.Step;
import dev.syrinx.api.report.FatalException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Numbers the states of an on-demand model, gathers queries into batches, and remembers the answers. A score must be
 * requested before it is read. For one lattice and one thread.
 */
public final class OnDemandScores<S> implements WordScores {
    /** Stands for the end of the sentence in a query. */
    private static final int END = -1;

    private final Session<S> session;
    private final List<String> words;
    private final Optional<Integer> history;

    private final List<S> states = new ArrayList<>();
    private final Map<S, Integer> numbers = new HashMap<>();
    /** By state, its last words, as many as tell states apart. */
    private final List<IntList> lastWords = new ArrayList<>();

    private final Map<IntList, Integer> firstWithLastWords = new HashMap<>();
    /** Queries have the state in the high half and the word in the low. Answers are {@link Step}s. */
    private final Long2LongOpenHashMap answers = new Long2LongOpenHashMap();

    private final LongLinkedOpenHashSet requested = new LongLinkedOpenHashSet();
    private int batches;

    /** With a {@code history}, states whose last so many words agree are of one class. */
    public OnDemandScores(Session<S> session, List<String> words, Optional<Integer> history) {
        this.session = session;
        this.words = words;
        this.history = history;
        number(session.start(), IntList.of());
    }

    public int queries() {
        return answers.size();
    }

    public int batches() {
        return batches;
    }

    @Override
    public int startState() {
        return 0;
    }

    @Override
    public long step(int state, int word) {
        return answers.get(query(state, word));
    }

    @Override
    public float endScore(int state) {
        return Step.logProbability(step(state, END));
    }

    @Override
    public int classOf(int state) {
        return history.isEmpty() ? state : firstWithLastWords.getOrDefault(lastWords.get(state), state);
    }

    @Override
    public boolean request(int state, int word, boolean ends) {
        if (word == Lattice.NO_WORD) {
            return !ends || request(query(state, END));
        }
        if (!request(query(state, word))) {
            return false;
        }
        long step = step(state, word);
        return !ends
                || Step.logProbability(step) == Float.NEGATIVE_INFINITY
                || request(query(Step.nextState(step), END));
    }

    private boolean request(long query) {
        boolean answered = answers.containsKey(query);
        if (!answered) {
            requested.add(query);
        }
        return answered;
    }

    @Override
    public void flush() {
        if (requested.isEmpty()) {
            return;
        }
        long[] keys = requested.toLongArray();
        requested.clear();
        batches++;
        List<Query<S>> batch = Arrays.stream(keys)
                .mapToObj(key -> new Query<>(
                        states.get(stateOf(key)), (int) key == END ? Spelling.SENTENCE_END : words.get((int) key)))
                .toList();
        List<Answer<S>> given = session.answer(batch);
        if (given.size() != keys.length) {
            throw new FatalException(
                    "The language model gave " + given.size() + " answers to a batch of " + keys.length + ".");
        }
        for (int i = 0; i < keys.length; i++) {
            float score = (float) given.get(i).logProbability();
            if (Float.isNaN(score) || score == Float.POSITIVE_INFINITY) {
                throw new FatalException(
                        "The language model gave the word '" + batch.get(i).word() + "' the score "
                                + given.get(i).logProbability() + ", which is no log probability.");
            }
            boolean goesOn = (int) keys[i] != END && score > Float.NEGATIVE_INFINITY;
            answers.put(keys[i], Step.of(goesOn ? number(given.get(i).next(), lastWordsAfter(keys[i])) : 0, score));
        }
    }

    private IntList lastWordsAfter(long query) {
        IntList all = new IntArrayList(lastWords.get(stateOf(query)));
        all.add((int) query);
        all.removeElements(0, Math.max(0, all.size() - history.orElse(0)));
        return all;
    }

    private int number(S state, IntList last) {
        return numbers.computeIfAbsent(state, added -> {
            firstWithLastWords.putIfAbsent(last, states.size());
            lastWords.add(last);
            states.add(added);
            return states.size() - 1;
        });
    }

    private static long query(int state, int word) {
        return (long) state << Integer.SIZE | Integer.toUnsignedLong(word);
    }

    private static int stateOf(long query) {
        return (int) (query >> Integer.SIZE);
    }
}

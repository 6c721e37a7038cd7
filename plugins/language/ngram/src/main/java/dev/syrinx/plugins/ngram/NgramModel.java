package dev.syrinx.plugins.ngram;

import dev.syrinx.api.format.NgramReader;
import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.lm.Step;
import dev.syrinx.plugins.ngram.storage.Ints;
import dev.syrinx.plugins.ngram.storage.Workspace;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A back-off n-gram of any order, in 12 bytes for each n-gram of the highest order and 24 for each other, and 8 more
 * where a history has many successors.
 *
 * <p>A state is the trie node of a history, so states are not numbered densely. A history with no successors and no
 * back-off weight predicts just as its suffix does, and shares that state.
 */
final class NgramModel implements LanguageModel {
    /** The highest order that is read or estimated. */
    static final int MAX_ORDER = NgramReader.MAX_ORDER;

    private final Vocabulary vocabulary;
    private final NgramTrie trie;
    private final ChildIndex index;
    /** By node, the {@link Step} from its parent: its probability, and its longest suffix that is a state. */
    private final Ints steps;
    /** By history, as a {@link Step}: its back-off weight, and its longest proper suffix that is a state. */
    private final Ints backoffs;

    private final int startWord;
    private final int endWord;
    private final int unknownWord;

    /**
     * Links the n-grams into an automaton.
     *
     * @param logProbabilities by node; NaN where only longer n-grams were given, to get what backing off gives
     * @param backoffLogWeights by node below the highest order
     */
    NgramModel(Vocabulary vocabulary, NgramTrie trie, Ints logProbabilities, Ints backoffLogWeights, Workspace space) {
        this(vocabulary, ChildIndex.of(trie, space), space.pairs(trie.size()), space.pairs(trie.histories()));
        backoffs.setPair(NgramTrie.ROOT, Step.of(NONE, 0));
        for (int history = 0; history < trie.histories(); history++) {
            for (int node = trie.firstChild(history); node < trie.firstChild(history + 1); node++) {
                link(
                        history,
                        node,
                        logProbabilities.getFloat(node),
                        node < trie.histories() ? backoffLogWeights.getFloat(node) : 0);
            }
        }
    }

    /** Takes the arrays of an automaton as they are. */
    NgramModel(Vocabulary vocabulary, ChildIndex index, Ints steps, Ints backoffs) {
        this.vocabulary = vocabulary;
        this.index = index;
        this.steps = steps;
        this.backoffs = backoffs;
        trie = index.trie();
        startWord = idOf(Spelling.SENTENCE_START);
        endWord = idOf(Spelling.SENTENCE_END);
        unknownWord = idOf(Spelling.UNKNOWN);
    }

    /** Shorter n-grams are linked first, so {@link #step} already works from the history's back-off state. */
    private void link(int history, int node, float logProbability, float backoffLogWeight) {
        long shorter = history == NgramTrie.ROOT
                ? Step.of(NgramTrie.ROOT, Float.NEGATIVE_INFINITY)
                : step(backoffState(history), trie.word(node));
        int state = Step.nextState(shorter);
        if (node < trie.histories()) {
            backoffs.setPair(node, Step.of(state, backoffLogWeight));
            state = trie.children(node) > 0 || backoffLogWeight != 0 ? node : state;
        }
        float backedOff = backoffLogWeight(history) + Step.logProbability(shorter);
        steps.setPair(node, Step.of(state, Float.isNaN(logProbability) ? backedOff : logProbability));
    }

    private int idOf(String word) {
        int id = vocabulary.find(word);
        return id == Vocabulary.ABSENT ? NONE : id;
    }

    /** The number of words in the longest n-grams. */
    int order() {
        return trie.order();
    }

    /** The number of n-grams of each order, unigrams first. It includes any prefixes that a file left out. */
    List<Integer> counts() {
        return IntStream.rangeClosed(1, order())
                .mapToObj(order -> trie.first(order + 1) - trie.first(order))
                .toList();
    }

    @Override
    public Vocabulary vocabulary() {
        return vocabulary;
    }

    @Override
    public int unknownWord() {
        return unknownWord;
    }

    @Override
    public int startState() {
        return startWord == NONE ? NgramTrie.ROOT : Step.nextState(steps.getPair(NgramTrie.unigram(startWord)));
    }

    @Override
    public long step(int state, int word) {
        float logWeight = 0;
        int history = state;
        int node;
        while ((node = index.child(history, word)) == NgramTrie.NONE) {
            long backoff = backoffs.getPair(history);
            logWeight += Step.logProbability(backoff);
            history = Step.nextState(backoff);
        }
        long step = steps.getPair(node);
        return Step.of(Step.nextState(step), logWeight + Step.logProbability(step));
    }

    /** A model without the end mark lets a sentence end anywhere at no cost. */
    @Override
    public float endLogProbability(int state) {
        return endWord == NONE ? 0 : Step.logProbability(step(state, endWord));
    }

    @Override
    public void forEachSuccessor(int state, SuccessorVisitor visitor) {
        int end = trie.firstChild(state + 1);
        for (int node = trie.firstChild(state); node < end; node++) {
            int word = trie.word(node);
            if (word != startWord && word != endWord) {
                visitor.visit(word, logProbability(node));
            }
        }
    }

    @Override
    public int backoffState(int state) {
        return Step.nextState(backoffs.getPair(state));
    }

    @Override
    public float backoffLogWeight(int state) {
        return Step.logProbability(backoffs.getPair(state));
    }

    /** What {@link CompiledNgram} stores. Those of pairs come first, so that the pairs are aligned in the file. */
    List<Ints> arrays() {
        return Stream.concat(Stream.of(steps, backoffs, index.slots()), trie.arrays().stream())
                .toList();
    }

    NgramTrie trie() {
        return trie;
    }

    float logProbability(int node) {
        return steps.getFloat(2 * node);
    }

    boolean isState(int node) {
        return Step.nextState(steps.getPair(node)) == node;
    }
}

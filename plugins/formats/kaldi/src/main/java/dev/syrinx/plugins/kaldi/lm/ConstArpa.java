package dev.syrinx.plugins.kaldi.lm;

import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.lm.Step;
import dev.syrinx.plugins.kaldi.io.SymbolTable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A {@code G.carpa} as an automaton, whose states are the nodes of its tree. The file has no links for backing off.
 * Each is found from the node's words, and recent ones are kept, so memory does not grow with use.
 */
final class ConstArpa implements LanguageModel {
    private static final int CACHE_BITS = 18;

    private final ConstArpaTrie trie;
    private final Vocabulary vocabulary;

    /** The state of the empty history. */
    private final int root;

    /** The words that have unigrams, whose nodes rise with them. */
    private final int[] words;

    /** Each entry has one more than a node in its high half, and the node that it backs off to in the low. */
    private final AtomicLongArray backoffs = new AtomicLongArray(1 << CACHE_BITS);

    ConstArpa(ConstArpaTrie trie, Optional<SymbolTable> table) {
        this.trie = trie;
        root = trie.size();
        words = IntStream.range(0, trie.words())
                .filter(word -> trie.unigram(word) != NONE)
                .toArray();
        for (int i = 1; i < words.length; i++) {
            if (trie.unigram(words[i]) <= trie.unigram(words[i - 1])) {
                throw trie.damage(trie.size());
            }
        }
        BitSet predicted = new BitSet();
        IntStream.of(words).forEach(predicted::set);
        vocabulary = Labels.vocabulary(trie.file(), table, predicted);
    }

    @Override
    public Vocabulary vocabulary() {
        return vocabulary;
    }

    @Override
    public boolean idsAreLabels() {
        return true;
    }

    @Override
    public int unknownWord() {
        return trie.unknown();
    }

    @Override
    public int startState() {
        int node = trie.unigram(trie.sentenceStart());
        return node == NONE || trie.order() < 2 ? root : node;
    }

    @Override
    public long step(int state, int word) {
        if (trie.unigram(word) == NONE) {
            return Step.of(NONE, Float.NEGATIVE_INFINITY);
        }
        float score = 0;
        boolean scored = false;
        int next = NONE;
        // As in Kaldi, the next state is the longest history that predicts any word itself.
        for (int node = state, hops = 0; node != root; node = backoffState(node)) {
            if (hops++ > trie.order()) {
                throw trie.damage(state);
            }
            int child = trie.find(node, word);
            if (!scored) {
                scored = child != NONE;
                score += scored ? trie.childLogProbability(node, child) : trie.backoffLogWeight(node);
            }
            next = child == NONE ? NONE : trie.childNode(node, child);
            if (next != NONE && trie.children(next) > 0) {
                return Step.of(next, score);
            }
        }
        next = trie.unigram(word);
        return Step.of(trie.children(next) > 0 ? next : root, scored ? score : score + trie.logProbability(next));
    }

    @Override
    public float endLogProbability(int state) {
        return Step.logProbability(step(state, trie.sentenceEnd()));
    }

    @Override
    public void forEachSuccessor(int state, SuccessorVisitor visitor) {
        int count = state == root ? words.length : trie.children(state);
        for (int child = 0; child < count; child++) {
            int word = state == root ? words[child] : trie.childWord(state, child);
            if (word != trie.sentenceStart() && word != trie.sentenceEnd()) {
                visitor.visit(
                        word,
                        state == root
                                ? trie.logProbability(trie.unigram(word))
                                : trie.childLogProbability(state, child));
            }
        }
    }

    @Override
    public int backoffState(int state) {
        if (state == root) {
            return NONE;
        }
        int slot = (state * 0x9e37_79b9) >>> (Integer.SIZE - CACHE_BITS);
        long entry = backoffs.getOpaque(slot);
        if (entry >>> Integer.SIZE != state + 1) {
            entry = (state + 1L) << Integer.SIZE | longestSuffix(state);
            backoffs.setOpaque(slot, entry);
        }
        return (int) entry;
    }

    @Override
    public float backoffLogWeight(int state) {
        return state == root ? 0 : trie.backoffLogWeight(state);
    }

    /** The node of the longest history that a node's words end in, short of all of them. */
    private int longestSuffix(int target) {
        int[] history = history(target);
        for (int from = 1; from < history.length; from++) {
            int node = trie.unigram(history[from]);
            for (int i = from + 1; i < history.length && node != NONE; i++) {
                int child = trie.find(node, history[i]);
                node = child == NONE ? NONE : trie.childNode(node, child);
            }
            if (node != NONE) {
                return node;
            }
        }
        return root;
    }

    /** The words of a node. A subtree lies between its own node and that of the next child. */
    private int[] history(int target) {
        int[] history = new int[trie.order() + 1];
        int length = 1;
        history[0] = words[lastUpTo(target, words.length, index -> trie.unigram(words[index]))];
        for (int node = trie.unigram(history[0]); node != target; length++) {
            if (node == NONE || node > target || length >= trie.order() || trie.children(node) == 0) {
                throw trie.damage(target);
            }
            int parent = node;
            int child = lastUpTo(target, trie.children(parent), index -> trie.childNode(parent, index));
            history[length] = trie.childWord(parent, child);
            node = trie.childNode(parent, child);
        }
        return Arrays.copyOf(history, length);
    }

    /** Of some rising nodes with leaves between them, the index of the last that is not beyond the target; else 0. */
    private static int lastUpTo(int target, int count, IntUnaryOperator nodes) {
        int found = 0;
        int low = 0;
        int high = count - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int index = middle;
            while (index <= high && nodes.applyAsInt(index) == NONE) {
                index++;
            }
            if (index > high || nodes.applyAsInt(index) > target) {
                high = middle - 1;
            } else {
                found = index;
                low = index + 1;
            }
        }
        return found;
    }
}

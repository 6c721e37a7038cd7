package dev.syrinx.plugins.ngram;

import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.plugins.ngram.storage.Ints;
import dev.syrinx.plugins.ngram.storage.Workspace;
import java.util.function.BiConsumer;

/** Gives listed probabilities the back-off weights under which every history's predictions sum to one. */
final class BackoffWeights {
    /** What ARPA files write for a probability of zero. */
    private static final double ALMOST_ZERO = 1e-99;

    /** Less probability than this is within the rounding of the files. */
    private static final double NO_MASS = 1e-7;

    private BackoffWeights() {}

    /**
     * For a mixture. Where a history leaves nothing to back off with or to, its n-grams are scaled.
     *
     * @param probabilities doubles by node, which may be changed
     */
    static NgramModel scaling(Vocabulary vocabulary, NgramTrie trie, Ints probabilities, Workspace space) {
        Ints backoffs = space.pairs(trie.histories());
        normalise(trie, probabilities, backoffs, space, (history, listed) -> {
            for (int node = trie.firstChild(history); node < trie.firstChild(history + 1); node++) {
                probabilities.setDouble(node, probabilities.getDouble(node) / Math.max(listed, ALMOST_ZERO));
            }
        });
        return new NgramModel(
                vocabulary, trie, logs(probabilities, ALMOST_ZERO, space), logs(backoffs, ALMOST_ZERO, space), space);
    }

    /**
     * For a model whose probabilities must stay. Where a history leaves nothing to back off with or to, as happens in
     * quantised models, it keeps its weight, since a weight of zero would rule out every other word.
     *
     * @param backoffs doubles by history, which are changed
     */
    static NgramModel keeping(
            Vocabulary vocabulary, NgramTrie trie, Ints probabilities, Ints backoffs, Workspace space) {
        normalise(trie, probabilities, backoffs, space, (history, listed) -> {});
        return new NgramModel(vocabulary, trie, logs(probabilities, 0, space), logs(backoffs, 0, space), space);
    }

    /** Sets each weight that can be solved for. The other histories go to {@code full}, with their listed mass. */
    private static void normalise(
            NgramTrie trie, Ints probabilities, Ints backoffs, Workspace space, BiConsumer<Integer, Double> full) {
        Ints suffixes = space.ints(trie.histories());
        for (int history = 0; history < trie.histories(); history++) {
            double listed = 0;
            double listedBelow = history == NgramTrie.ROOT ? 1 : 0;
            for (int node = trie.firstChild(history); node < trie.firstChild(history + 1); node++) {
                listed += probabilities.getDouble(node);
                if (history != NgramTrie.ROOT) {
                    double weight = 1;
                    int shorter = suffixes.get(history);
                    int suffix;
                    for (;
                            (suffix = trie.child(shorter, trie.word(node))) == NgramTrie.NONE;
                            shorter = suffixes.get(shorter)) {
                        weight *= backoffs.getDouble(shorter);
                    }
                    listedBelow += weight * probabilities.getDouble(suffix);
                    if (node < trie.histories()) {
                        suffixes.set(node, suffix);
                    }
                }
            }
            if (listed < 1 - NO_MASS && listedBelow < 1 - NO_MASS) {
                backoffs.setDouble(history, (1 - listed) / (1 - listedBelow));
            } else {
                full.accept(history, listed);
            }
        }
    }

    private static Ints logs(Ints doubles, double floor, Workspace space) {
        Ints logs = space.ints(doubles.length() / 2);
        for (int i = 0; i < logs.length(); i++) {
            logs.setFloat(i, (float) Math.log(Math.max(floor, doubles.getDouble(i))));
        }
        return logs;
    }
}

package dev.syrinx.plugins.ngram;

import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.plugins.ngram.storage.Ints;
import dev.syrinx.plugins.ngram.storage.Workspace;

/** Gives listed probabilities the back-off weights under which every history's predictions sum to one. */
final class BackoffWeights {
    /** What ARPA files write for a probability of zero. */
    private static final double ALMOST_ZERO = 1e-99;

    /** Less probability than this is within the rounding of the files. */
    private static final double NO_MASS = 1e-7;

    private BackoffWeights() {}

    /** Takes doubles by node, and may change them. */
    static NgramModel complete(Vocabulary vocabulary, NgramTrie trie, Ints probabilities, Workspace space) {
        Ints backoffs = normalise(trie, probabilities, space);
        return new NgramModel(vocabulary, trie, logs(probabilities, space), logs(backoffs, space), space);
    }

    /** Returns the back-off weights. Where a history leaves nothing to back off with or to, its n-grams are scaled. */
    private static Ints normalise(NgramTrie trie, Ints probabilities, Workspace space) {
        Ints backoffs = space.pairs(trie.histories());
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
            boolean backsOff = listed < 1 - NO_MASS && listedBelow < 1 - NO_MASS;
            backoffs.setDouble(history, backsOff ? (1 - listed) / (1 - listedBelow) : 0);
            for (int node = trie.firstChild(history); !backsOff && node < trie.firstChild(history + 1); node++) {
                probabilities.setDouble(node, probabilities.getDouble(node) / Math.max(listed, ALMOST_ZERO));
            }
        }
        return backoffs;
    }

    private static Ints logs(Ints doubles, Workspace space) {
        Ints logs = space.ints(doubles.length() / 2);
        for (int i = 0; i < logs.length(); i++) {
            logs.setFloat(i, (float) Math.log(Math.max(ALMOST_ZERO, doubles.getDouble(i))));
        }
        return logs;
    }
}

package dev.syrinx.plugins.ngram;

import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.lm.Step;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.plugins.ngram.storage.Ints;
import dev.syrinx.plugins.ngram.storage.Workspace;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Drops the n-grams whose loss changes a model least (Stolcke 1998). Each is judged alone, by the relative entropy
 * between the whole model and the model without it. Without (h, w), the word backs off to the shorter history h', and
 * the back-off weight of h goes from a to a':
 *
 * <pre>D = p(h) (p(w|h) log(p(w|h) / (a' p(w|h'))) + unlisted(h) log(a / a'))</pre>
 *
 * The model's perplexity on its own distribution then rises by the fraction e^D - 1.
 */
final class EntropyPruning {
    private final NgramModel model;
    private final NgramTrie trie;
    private final double threshold;

    /** By node, 1 if it is dropped. */
    private final Ints dropped;

    private EntropyPruning(NgramModel model, double threshold, Workspace space) {
        this.model = model;
        this.threshold = threshold;
        trie = model.trie();
        dropped = space.ints(trie.size());
    }

    /** Keeps the unigrams, what would raise the perplexity by {@code threshold} or more, and the prefixes of those. */
    static NgramModel prune(NgramModel model, double threshold, Workspace space, Reporter reporter) {
        if (threshold == 0) {
            return model;
        }
        NgramModel pruned = new EntropyPruning(model, threshold, space).prune(space);
        reporter.info(String.format(
                Locale.ROOT,
                "Pruning kept %,d of %,d n-grams.",
                pruned.trie().size() - 1,
                model.trie().size() - 1));
        return pruned;
    }

    private NgramModel prune(Workspace space) {
        Ints logMarginals = logMarginals(space);
        // The longest histories go first, so that it is known which n-grams are still prefixes.
        for (int history = trie.histories() - 1; history > NgramTrie.ROOT; history--) {
            judgeSuccessors(history, Math.exp(logMarginals.getFloat(history)));
        }
        NgramTrie kept = trie.retain(this::isKept, space);
        Ints probabilities = space.pairs(kept.size());
        Ints backoffs = space.pairs(kept.histories());
        for (int node = 0, next = 0; next < kept.size(); node++) {
            if (isKept(node)) {
                if (node < trie.histories()) {
                    backoffs.setDouble(next, Math.exp(model.backoffLogWeight(node)));
                }
                probabilities.setDouble(next++, Math.exp(model.logProbability(node)));
            }
        }
        return BackoffWeights.keeping(model.vocabulary(), kept, probabilities, backoffs, space);
    }

    /** By history, log p(h) by the chain rule. The start mark is never predicted, but is as common as the end mark. */
    private Ints logMarginals(Workspace space) {
        int start = model.vocabulary().find(Spelling.SENTENCE_START);
        Ints logs = space.ints(trie.histories());
        for (int history = 0; history < trie.first(trie.order() - 1); history++) {
            for (int node = trie.firstChild(history); node < trie.firstChild(history + 1); node++) {
                boolean starts = history == NgramTrie.ROOT && trie.word(node) == start;
                logs.setFloat(
                        node,
                        starts
                                ? model.endLogProbability(history)
                                : logs.getFloat(history) + model.logProbability(node));
            }
        }
        return logs;
    }

    private void judgeSuccessors(int history, double marginal) {
        int from = trie.firstChild(history);
        int to = trie.firstChild(history + 1);
        double unlisted = 1;
        double unlistedBelow = 1;
        for (int node = from; node < to; node++) {
            unlisted -= Math.exp(model.logProbability(node));
            unlistedBelow -= Math.exp(logProbabilityBelow(history, node));
        }
        // Rounding can leave either a little under zero.
        unlisted = Math.max(0, unlisted);
        unlistedBelow = Math.max(0, unlistedBelow);
        for (int node = from; node < to; node++) {
            double log = model.logProbability(node);
            double logBelow = logProbabilityBelow(history, node);
            double newLogWeight = Math.log((unlisted + Math.exp(log)) / (unlistedBelow + Math.exp(logBelow)));
            double entropy = marginal
                    * (Math.exp(log) * (log - newLogWeight - logBelow)
                            + (unlisted == 0 ? 0 : unlisted * (model.backoffLogWeight(history) - newLogWeight)));
            // An impossible n-gram gives NaN, and so stays.
            if (Math.expm1(entropy) < threshold && !isPrefix(node)) {
                dropped.set(node, 1);
            }
        }
    }

    private double logProbabilityBelow(int history, int node) {
        return Step.logProbability(model.step(model.backoffState(history), trie.word(node)));
    }

    private boolean isPrefix(int node) {
        return node < trie.histories()
                && IntStream.range(trie.firstChild(node), trie.firstChild(node + 1))
                        .anyMatch(this::isKept);
    }

    private boolean isKept(int node) {
        return dropped.get(node) == 0;
    }
}

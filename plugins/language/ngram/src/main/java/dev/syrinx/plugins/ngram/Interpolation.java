package dev.syrinx.plugins.ngram;

import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.tool.lm.Smoothing;
import dev.syrinx.plugins.ngram.storage.Ints;
import dev.syrinx.plugins.ngram.storage.Workspace;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * Turns counts into an interpolated model, written in back-off form: a listed n-gram's probability includes the share
 * from the orders below, and a history's back-off weight is the mass that it passes down. Below the unigrams lies the
 * uniform distribution.
 */
final class Interpolation {
    /** What ARPA files give the start mark, which is never predicted. */
    private static final double NEVER = 1e-99;

    private final NgramCounts counts;
    private final NgramTrie trie;
    private final Smoothing smoothing;
    private final Workspace space;
    private final Reporter reporter;
    /** By node, the count that the smoothing works on. */
    private final IntUnaryOperator countOf;

    /** Doubles by node. */
    private final Ints probabilities;

    /** Floats by history. */
    private final Ints backoffLogWeights;

    Interpolation(NgramCounts counts, Smoothing smoothing, Workspace space, Reporter reporter) {
        this.space = space;
        this.counts = counts;
        this.trie = counts.trie();
        this.smoothing = smoothing;
        this.reporter = reporter;
        countOf = smoothing == Smoothing.KNESER_NEY ? counts.continuations() : counts::occurrences;
        probabilities = space.pairs(trie.size());
        backoffLogWeights = space.ints(trie.histories());
    }

    /**
     * Estimates the model.
     *
     * @param minimumCounts by order from 1, the occurrences that an n-gram needs to be listed; zero for unigrams, and
     *     never falling, so that the prefix and suffix of a listed n-gram are listed
     */
    NgramModel toModel(Vocabulary vocabulary, int[] minimumCounts) {
        probabilities.setDouble(NgramTrie.ROOT, 1.0 / (vocabulary.size() - 1));
        for (int order = 1; order <= trie.order(); order++) {
            Discount discount = discount(order);
            for (int history = trie.first(order - 1); history < trie.first(order); history++) {
                distribute(history, discount, minimumCounts[order]);
            }
        }
        probabilities.setDouble(NgramTrie.unigram(NgramCounts.START), NEVER);
        IntPredicate listed = node -> counts.occurrences(node) >= minimumCounts[trie.length(node)];
        NgramTrie kept = trie.retain(listed, space);
        Ints logProbabilities = space.ints(kept.size());
        for (int node = 0, next = 0; next < kept.size(); node++) {
            if (listed.test(node)) {
                if (node < trie.histories()) {
                    backoffLogWeights.set(next, backoffLogWeights.get(node));
                }
                logProbabilities.setFloat(next++, (float) Math.log(probabilities.getDouble(node)));
            }
        }
        return new NgramModel(vocabulary, kept, logProbabilities, backoffLogWeights, space);
    }

    /** An n-gram that is too rare to be listed passes all of its mass down. */
    private void distribute(int history, Discount discount, int minimumCount) {
        int from = trie.firstChild(history);
        int to = trie.firstChild(history + 1);
        double kept = 0;
        double passed = 0;
        for (int node = from; node < to; node++) {
            int count = countOf.applyAsInt(node);
            passed += discount.passed(count);
            if (counts.occurrences(node) >= minimumCount) {

                kept += discount.kept(count);
            } else {
                passed += discount.kept(count);
            }
        }
        double total = kept + passed;
        double backoffWeight = from == to ? 1 : passed / total;
        backoffLogWeights.setFloat(history, (float) Math.log(backoffWeight));
        for (int node = from; node < to; node++) {
            probabilities.setDouble(
                    node,
                    discount.kept(countOf.applyAsInt(node)) / total
                            + backoffWeight * probabilities.getDouble(counts.suffix(node)));
        }
    }

    private Discount discount(int order) {
        if (smoothing == Smoothing.WITTEN_BELL || trie.first(order) == trie.first(order + 1)) {
            return new Discount.WittenBell();
        }
        int[] n = new int[Discount.Absolute.HIGHEST_COUNT + 1];
        for (int node = trie.first(order); node < trie.first(order + 1); node++) {
            int count = countOf.applyAsInt(node);
            if (count < n.length) {
                n[count]++;
            }
        }
        return Discount.Absolute.estimate(n).orElseGet(() -> {
            reporter.info(String.format(
                    Locale.ROOT,
                    "The %d-grams are smoothed by Witten-Bell: those with counts of 1, 2, 3 and 4 number %d, %d, %d"
                            + " and %d, which gives no valid Kneser-Ney discounts. This is usual for small or"
                            + " repetitive text.",
                    order,
                    n[1],
                    n[2],
                    n[3],
                    n[4]));
            return new Discount.WittenBell();
        });
    }
}

package dev.syrinx.api.tool.lm;

import dev.syrinx.api.format.NgramReader;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.UsageException;
import java.util.List;
import java.util.Optional;

/**
 * The n-gram to estimate.
 *
 * @param minimumCounts how often a bigram, a trigram and so on must occur to be listed. Each also holds for the orders
 *     above it. Unigrams are always listed; a list with a count for every order begins with their 1, which is dropped.
 * @param lexicon the words of the model, seen or not, to which the text is matched; without it, they are the words of
 *     the text
 * @param pruning an n-gram is dropped if that alone would raise the model's perplexity by less than this fraction
 *     (Stolcke 1998); 0 keeps all
 */
public record NgramPlan(
        int order, Smoothing smoothing, List<Integer> minimumCounts, Optional<Vocabulary> lexicon, double pruning) {
    public NgramPlan {
        checkPruning(pruning);
        boolean fromUnigrams = !minimumCounts.isEmpty() && minimumCounts.size() == order && minimumCounts.get(0) == 1;
        minimumCounts = List.copyOf(minimumCounts.subList(fromUnigrams ? 1 : 0, minimumCounts.size()));
        if (order < 1 || order > NgramReader.MAX_ORDER) {
            throw new UsageException("The order of an n-gram cannot be " + order + ": it must be from 1 to "
                    + NgramReader.MAX_ORDER + ".");
        }
        if (minimumCounts.size() >= order || minimumCounts.stream().anyMatch(count -> count < 1)) {
            throw new UsageException("The minimum counts cannot be " + Listing.of(minimumCounts)
                    + ": give at most one for each order above the first, here " + (order - 1) + ", and none below 1."
                    + " A 1 for the unigrams, which are all kept, may come before a full list.");
        }
    }

    /** A plan without pruning. */
    public NgramPlan(int order, Smoothing smoothing, List<Integer> minimumCounts, Optional<Vocabulary> lexicon) {
        this(order, smoothing, minimumCounts, lexicon, 0);
    }

    /** Throws a {@link UsageException} unless the threshold is from 0 to 1. */
    public static void checkPruning(double threshold) {
        if (!(threshold >= 0 && threshold <= 1)) {
            throw new UsageException(
                    "The pruning threshold cannot be " + threshold + ": it must be from 0 to 1, such as 1e-7.");
        }
    }

    /** Kneser-Ney, with every n-gram listed and no lexicon. */
    public static NgramPlan ofOrder(int order) {
        return new NgramPlan(order, Smoothing.KNESER_NEY, List.of(), Optional.empty());
    }

    public NgramPlan withSmoothing(Smoothing other) {
        return new NgramPlan(order, other, minimumCounts, lexicon, pruning);
    }

    public NgramPlan withMinimumCounts(List<Integer> counts) {
        return new NgramPlan(order, smoothing, counts, lexicon, pruning);
    }

    public NgramPlan withLexicon(Vocabulary words) {
        return new NgramPlan(order, smoothing, minimumCounts, Optional.of(words), pruning);
    }

    public NgramPlan withPruning(double threshold) {
        return new NgramPlan(order, smoothing, minimumCounts, lexicon, threshold);
    }
}

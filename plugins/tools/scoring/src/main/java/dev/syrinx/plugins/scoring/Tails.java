package dev.syrinx.plugins.scoring;

import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Two-sided tail probabilities. */
final class Tails {
    private Tails() {}

    /** The chance that a standard normal variable is at least as far from zero as {@code z}. */
    static double normal(double z) {
        return 2 * NormalDistribution.of(0, 1).survivalProbability(Math.abs(z));
    }

    /** The value that a standard normal variable exceeds with this chance. */
    static double above(double chance) {
        return NormalDistribution.of(0, 1).inverseSurvivalProbability(chance);
    }

    /** The chance that tosses of a fair coin fall at least as unevenly. */
    static double binomial(int heads, int tails) {
        return Math.abs(heads - tails) <= 1
                ? 1
                : 2 * BinomialDistribution.of(heads + tails, 0.5).cumulativeProbability(Math.min(heads, tails));
    }
}

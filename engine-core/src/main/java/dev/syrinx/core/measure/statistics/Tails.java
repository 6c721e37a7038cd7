package dev.syrinx.core.measure.statistics;

/** Two-sided tail probabilities. */
final class Tails {
    /** Where the series starts to lose digits to cancellation, and the continued fraction converges quickly. */
    private static final double FAR = 3;

    private static final int TERMS = 60;

    private Tails() {}

    /** The chance that a standard normal variable is at least as far from zero as {@code z}. */
    static double normal(double z) {
        double x = Math.abs(z);
        double density = Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
        if (x < FAR) {
            // Phi(x) - 1/2 = density * (x + x^3/3 + x^5/(3 * 5) + ...)
            double sum = 0;
            double term = x;
            for (int k = 1; k <= TERMS; k++) {
                sum += term;
                term *= x * x / (2 * k + 1);
            }
            return 1 - 2 * density * sum;
        }
        // 1 - Phi(x) = density / (x + 1/(x + 2/(x + ...)))
        double fraction = x;
        for (int k = TERMS; k > 0; k--) {
            fraction = x + k / fraction;
        }
        return 2 * density / fraction;
    }

    /** The chance that tosses of a fair coin fall at least as unevenly. */
    static double binomial(int heads, int tails) {
        int tosses = heads + tails;
        double logTerm = -tosses * Math.log(2);
        double sum = 0;
        for (int k = 0; k <= Math.min(heads, tails); k++) {
            sum += Math.exp(logTerm);
            logTerm += Math.log((tosses - k) / (k + 1.0));
        }
        return Math.abs(heads - tails) <= 1 ? 1 : 2 * sum;
    }
}

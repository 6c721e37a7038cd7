package dev.syrinx.plugins.triphone.interp;

import java.util.List;

/** How rules are fitted. The help texts of {@link TriphoneInterpStage}'s options describe the components. */
record Fitting(Method method, Criterion criterion, double ridge, int classes) {
    /** What least squares minimises. */
    enum Criterion {
        /** A biphone counts by its frames, and each dimension in its monophone's standard deviations. */
        WEIGHTED,
        /** Equation 5.18: every biphone and dimension counts alike. */
        PLAIN
    }

    /** Only chooses among solutions that are equally good. */
    private static final double PLAIN_RIDGE = 1e-6;

    RuleFit of(List<RuleFit.Biphone> biphones, int dimension) {
        return new RuleFit(dimension, biphones, criterion == Criterion.PLAIN ? PLAIN_RIDGE : ridge);
    }
}

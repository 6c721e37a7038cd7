package dev.syrinx.api.tool.scoring;

import java.util.Locale;

/**
 * The outcome of one test of whether two systems differ.
 *
 * @param p the chance of a difference as large, either way, between systems that are equally good
 * @param samples the segments or speakers that the test compared
 */
public record Significance(double p, int samples) {
    public static final double LEVEL = 0.05;

    /** Whether p is below {@link #LEVEL}. */
    public boolean isSignificant() {
        return p < LEVEL;
    }

    /** Returns "p = 0.032" or "p &lt; 0.001". */
    public String text() {
        return p < 0.001 ? "p < 0.001" : String.format(Locale.ROOT, "p = %.3f", p);
    }
}

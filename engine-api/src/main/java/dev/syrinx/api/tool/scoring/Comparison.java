package dev.syrinx.api.tool.scoring;

import dev.syrinx.api.report.Listing;
import java.util.Locale;

/**
 * Two systems on the same utterances. Rates are fractions.
 *
 * @param interval of the {@link #difference}, by the paired bootstrap
 * @param matchedPairs over sentence segments; the most sensitive test, and the one that decides
 * @param standardError of the difference, as that test takes it; 0 if the systems never differ
 * @param sign over speakers
 * @param wilcoxon the signed-rank test, over speakers
 */
public record Comparison(
        double rateA,
        double rateB,
        Interval interval,
        Significance matchedPairs,
        double standardError,
        Significance sign,
        Significance wilcoxon) {
    /** With fewer, the mean over segments cannot be relied on to be normal. */
    public static final int ENOUGH_SEGMENTS = 50;

    /** B's error rate less A's: negative if B is better. */
    public double difference() {
        return rateB - rateA;
    }

    /** Whether the matched-pair test finds a difference at the 5% level. */
    public boolean isSignificant() {
        return matchedPairs.isSignificant();
    }

    /** The outcome in one sentence. */
    public String verdict(String nameA, String nameB) {
        if (difference() == 0) {
            return nameA + " and " + nameB + " have the same error rate.";
        }
        String better = difference() < 0 ? nameB : nameA;
        String worse = difference() < 0 ? nameA : nameB;
        String margin = String.format(Locale.ROOT, "by %.2f points", 100 * Math.abs(difference()));
        String evidence = " (" + matchedPairs.text() + ")";
        return isSignificant()
                ? better + " is significantly better than " + worse + ", " + margin + evidence + caution() + "."
                : better + " is ahead of " + worse + " " + margin + ", which is not significant" + evidence + ".";
    }

    private String caution() {
        if (matchedPairs.samples() < ENOUGH_SEGMENTS) {
            return ", but that rests on only " + Listing.count(matchedPairs.samples(), "segment") + " with errors";
        }
        return interval.unit() == Interval.Unit.SPEAKER && interval.contains(0)
                ? ", but that may not hold for other speakers"
                : "";
    }
}

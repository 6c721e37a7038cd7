package dev.syrinx.api.model;

/**
 * How likely optional silence is. Each is a probability, and 0 or 1 forbids or demands the pause.
 *
 * @param atEdges before the first word, and again after the last
 * @param betweenWords between any two words
 */
public record Pauses(double atEdges, double betweenWords) {
    /** Favours neither choice. */
    public static final Pauses EVEN = new Pauses(0.5, 0.5);

    public Pauses {
        if (!(atEdges >= 0 && atEdges <= 1 && betweenWords >= 0 && betweenWords <= 1)) {
            throw new IllegalArgumentException("Not probabilities: " + atEdges + ", " + betweenWords);
        }
    }
}

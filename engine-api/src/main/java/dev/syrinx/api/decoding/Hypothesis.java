package dev.syrinx.api.decoding;

import dev.syrinx.api.lexicon.Pronunciation;
import java.util.List;

/**
 * The best path that a decoder found. Its scores are natural logs, before any {@link Weights} are applied.
 *
 * @param words in order; pauses are the gaps between them
 * @param acoustic from the states and the arcs of the unit graphs
 * @param pronunciation from the choice of pronunciations and pauses
 * @param lm from the language model, the end of the sentence included
 * @param complete false if no path reached the end of a sentence, and this is the best that got part of the way
 */
public record Hypothesis(List<Word> words, double acoustic, double pronunciation, double lm, boolean complete) {
    public Hypothesis {
        words = List.copyOf(words);
    }

    public double score(Weights weights) {
        return acoustic + pronunciation + weights.lmScale() * lm + weights.wordPenalty() * words.size();
    }

    /** A word that takes the frames from {@code startFrame} up to but excluding {@code endFrame}. */
    public record Word(Pronunciation pronunciation, int startFrame, int endFrame) {}
}

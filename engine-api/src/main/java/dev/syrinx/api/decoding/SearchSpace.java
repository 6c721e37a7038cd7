package dev.syrinx.api.decoding;

import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.lexicon.Pronunciation;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.UsageException;
import java.util.List;
import java.util.Set;

/**
 * What a decoder searches: any sequence of the words, with optional silence between them and at both ends. Immutable.
 */
public final class SearchSpace {
    private final Model model;
    private final LanguageModel languageModel;
    private final List<Word> words;
    private final Weights weights;
    private final double lmScale;
    private final double beamScale;

    /** A pronunciation, and the id of its word in the language model. */
    public record Word(Pronunciation pronunciation, int lmWord) {}

    /** Takes every pronunciation that both the lexicon and the language model allow. */
    public SearchSpace(Model model, LanguageModel languageModel, List<Word> words, Weights weights) {
        this(model, languageModel, words, weights, 1);
    }

    /** The same, with a {@link #beamScale}. */
    public SearchSpace(Model model, LanguageModel languageModel, List<Word> words, Weights weights, double beamScale) {
        if (!(beamScale > 0 && Double.isFinite(beamScale))) {
            throw new UsageException("The beam scale must be a number above 0.");
        }
        this.beamScale = beamScale;
        if (weights.lmScale() < 0
                || !Set.of(Column.LM).containsAll(weights.scales().keySet())) {
            throw new UsageException(
                    "A search takes an LM scale of 0 or more, and a word penalty. Other scales are for rescoring.");
        }
        this.model = model;
        this.languageModel = languageModel;
        this.words = List.copyOf(words);
        this.weights = weights;
        lmScale = weights.lmScale();
    }

    public Model model() {
        return model;
    }

    public LanguageModel languageModel() {
        return languageModel;
    }

    public List<Word> words() {
        return words;
    }

    public Weights weights() {
        return weights;
    }

    /**
     * What a decoder multiplies its beams by, so that they prune alike whatever the dimension and rate of the features.
     */
    public double beamScale() {
        return beamScale;
    }

    /** The weighted score of a language model's log probability. What is impossible stays so at a scale of 0. */
    public double scaled(float logProbability) {
        return logProbability == Float.NEGATIVE_INFINITY ? logProbability : lmScale * logProbability;
    }

    /** How a word is written in a lattice: as in the lexicon and the language model, whatever it prints as. */
    public String spelling(Word word) {
        return model.lexicon().vocabulary().word(word.pronunciation().word());
    }
}

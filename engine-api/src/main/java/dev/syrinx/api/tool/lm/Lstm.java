package dev.syrinx.api.tool.lm;

import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lexicon.Vocabulary;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The tool for LSTM language models, which the rescorer {@code lstm} applies. <em>Text</em> is as for {@link Ngrams}.
 * Thread-safe.
 */
public interface Lstm {
    /** The name of the rescorer, and of the tool, which declares the options of training. */
    String NAME = "lstm";

    /**
     * Trains a model on files of text, a few sentences of which are held out.
     *
     * @param options such as {@code lstm:epochs=4}
     * @param lexicon the words of the model, seen or not; without it, they are the words of the text
     */
    Summary train(Spec options, Optional<Vocabulary> lexicon, List<Path> text, Path model);

    /** The same on sentences in memory, which are not normalised. */
    Summary trainOnSentences(Spec options, Optional<Vocabulary> lexicon, List<List<String>> sentences, Path model);

    /** Whether a file begins as such a model does. */
    boolean isModel(Path file);

    /** Measures how well a model predicts some text, which must have words. */
    Perplexity evaluate(Path model, List<Path> text);

    /**
     * The same for the model's linear interpolation with an n-gram. A word that either lacks is unknown.
     *
     * @param share the LSTM's, from 0 to 1
     */
    Perplexity evaluateMixed(Path model, Path ngram, double share, List<Path> text);

    /** The running words that a model learned from, its size, and its perplexity on those that were held out. */
    record Summary(long words, int weights, int epochs, double heldOutPerplexity) {}
}

package dev.syrinx.api.tool.lm;

import dev.syrinx.api.format.NgramReader;
import dev.syrinx.api.tool.text.Normalisation;
import java.nio.file.Path;
import java.util.List;

/**
 * The tool for back-off n-grams. It reads ARPA files and any format that an {@link NgramReader} knows, and writes ARPA,
 * gzipped if the name ends in {@code .gz}. <em>Text</em> is corpora, transcripts, or files of one sentence a line, and
 * goes through {@link Normalisation}. Thread-safe.
 */
public interface Ngrams {
    /** Estimates a model from files of text. */
    Size estimate(NgramPlan plan, List<Path> text, Path arpa);

    /** Estimates a model from sentences in memory, which are not normalised. */
    Size estimateFromSentences(NgramPlan plan, List<List<String>> sentences, Path arpa);

    /** Interpolates models into one, with weights that sum to one. */
    void mix(List<Path> models, List<Double> weights, Path arpa);

    /** Interpolates models with the weights that suit some held-out text best. */
    Mix mixForText(List<Path> models, List<Path> text, Path arpa);

    /** Writes a model in ARPA format, pruned at a threshold as in {@link NgramPlan#pruning}; 0 keeps all. */
    Size prune(Path model, double threshold, Path arpa);

    /** Writes the form that loads fastest, for a cache. It is no format for storage: another release may refuse it. */
    void compile(Path model, Path compiled);

    /** Measures how well a model predicts some text, which must have words. */
    Perplexity evaluate(Path model, List<Path> text);

    /**
     * The size of a model.
     *
     * @param ngrams how many there are of each order, from unigrams up
     * @param words the running words that it was estimated from; 0 if that is not known
     */
    record Size(List<Integer> ngrams, long words) {
        public Size {
            ngrams = List.copyOf(ngrams);
        }
    }

    /** The weights that were fitted, and the mixture's perplexity on the text that they were fitted to. */
    record Mix(List<Double> weights, Perplexity perplexity) {
        public Mix {
            weights = List.copyOf(weights);
        }
    }
}

package dev.syrinx.core.search.rescoring;

import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.lm.Step;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.core.search.lattice.WordScores;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.IntStream;

/**
 * An n-gram under which every sentence is possible. What the model itself cannot score, not even as its unknown word,
 * costs as much as its rarest word and clears the history. Thread-safe.
 */
final class OpenVocabularyNgram implements Automaton {
    /** ARPA's -99, which stands for zero, lies below this, and any real word far above. */
    private static final float IMPLAUSIBLE = -200;

    private final Path file;
    private final LanguageModel model;
    private final long fallback;
    private final Set<String> unknown = new ConcurrentSkipListSet<>();

    OpenVocabularyNgram(Path file, LanguageModel model) {
        this.file = file;
        this.model = model;
        int empty = emptyHistory(model);
        double rarest = IntStream.range(0, model.vocabulary().size())
                .mapToDouble(word -> Step.logProbability(model.step(empty, word)))
                .filter(logProbability -> logProbability > IMPLAUSIBLE)
                .min()
                .orElse(IMPLAUSIBLE);
        fallback = Step.of(empty, (float) rarest);
    }

    static OpenVocabularyNgram read(Path file, Services services) {
        Configured<LanguageModelExtension> ngram = services.configure(
                LanguageModelExtension.class, Spec.named("ngram").with("lm", file));
        return new OpenVocabularyNgram(
                file, ngram.extension().create(ngram.options(), new Vocabulary(List.of()), services));
    }

    private static int emptyHistory(LanguageModel model) {
        int state = model.startState();
        while (model.backoffState(state) != LanguageModel.NONE) {
            state = model.backoffState(state);
        }
        return state;
    }

    @Override
    public WordScores scores(List<String> words) {
        words.stream()
                .filter(word -> model.vocabulary().find(word) == Vocabulary.ABSENT)
                .forEach(unknown::add);
        WordScores closed = WordScores.of(model, words);
        return new WordScores() {
            @Override
            public int startState() {
                return closed.startState();
            }

            @Override
            public long step(int state, int word) {
                long step = closed.step(state, word);
                return Step.logProbability(step) == Float.NEGATIVE_INFINITY ? fallback : step;
            }

            @Override
            public float endScore(int state) {
                float score = closed.endScore(state);
                return score == Float.NEGATIVE_INFINITY ? Step.logProbability(fallback) : score;
            }
        };
    }

    @Override
    public void warnOfUnknownWords(Reporter reporter) {
        if (!unknown.isEmpty()) {
            boolean numbers = unknown.stream().allMatch(word -> word.matches("\\d+"));
            reporter.warn(file + " lacks " + Listing.count(unknown.size(), "word") + " of the lattices, scored as "
                    + (model.unknownWord() == LanguageModel.NONE
                            ? "its rarest word, since it has no <unk>"
                            : model.vocabulary().word(model.unknownWord()))
                    + ": " + Listing.of(unknown) + "."
                    + (numbers ? " If these numbers stand for words, give their table with --words." : ""));
        }
    }
}

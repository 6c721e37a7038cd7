package dev.syrinx.core.search.rescoring;

import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.lm.Step;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.core.search.lattice.WordScores;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * An n-gram under which every sentence is possible. What the model itself cannot score, not even as its unknown word,
 * costs as much as its rarest word and clears the history. Thread-safe.
 */
final class OpenVocabularyNgram implements Automaton {
    /** ARPA's -99, which stands for zero, lies below this, and any real word far above. */
    private static final float IMPLAUSIBLE = -200;

    private static final Pattern LABEL = Pattern.compile("\\d{1,9}");

    private final Path file;
    private final LanguageModel model;
    private final int empty;

    /** The score of the rarest word, or 0 until it is first needed. Threads that race find the same. */
    private volatile float rarest;

    /** Whether a lattice of numbers has the model's own labels. It has not if the user gave their table. */
    private final boolean takesLabels;

    private final Set<String> unknown = new ConcurrentSkipListSet<>();

    private OpenVocabularyNgram(Path file, LanguageModel model, boolean takesLabels) {
        this.takesLabels = takesLabels;
        this.file = file;
        this.model = model;
        empty = emptyHistory(model);
    }

    private long fallback() {
        if (rarest == 0) {
            rarest = (float) IntStream.range(0, model.vocabulary().size())
                    .mapToDouble(word -> Step.logProbability(model.step(empty, word)))
                    .filter(logProbability -> logProbability > IMPLAUSIBLE)
                    .min()
                    .orElse(IMPLAUSIBLE);
        }
        return Step.of(empty, rarest);
    }

    /** The options are {@link ExpansionOptions}. */
    static OpenVocabularyNgram read(Path file, Options options, Services services) {
        Optional<Path> table = options.get(ExpansionOptions.WORD_TABLE);
        Spec plain = Spec.named("ngram").with("lm", file);
        Configured<LanguageModelExtension> ngram = services.configure(
                LanguageModelExtension.class,
                table.map(words -> plain.with(ExpansionOptions.WORD_TABLE.name(), words))
                        .orElse(plain));
        LanguageModel model = ngram.extension().create(ngram.options(), new Vocabulary(List.of()), services);
        return new OpenVocabularyNgram(file, model, model.idsAreLabels() && table.isEmpty());
    }

    /** Puts the model's spellings in place of a lattice's labels, where it has those. */
    private List<String> spelled(List<String> words) {
        Vocabulary known = model.vocabulary();
        if (!takesLabels || known.size() == 0) {
            return words;
        }
        boolean numbers = words.stream().allMatch(LABEL.asMatchPredicate());
        boolean spelled = !known.word(known.size() - 1).equals(Integer.toString(known.size() - 1));
        boolean ambiguous = numbers
                && spelled
                && !words.isEmpty()
                && words.stream().allMatch(word -> known.find(word) != Vocabulary.ABSENT);
        if (ambiguous || (!numbers && !spelled)) {
            throw new FatalException(
                    file + " numbers its words, and the lattices may not. Name their words.txt with --words.");
        }
        return !numbers || !spelled
                ? words
                : words.stream()
                        .map(Integer::parseInt)
                        .map(label -> label < known.size() && predicts(label) ? known.word(label) : "label " + label)
                        .toList();
    }

    private boolean predicts(int word) {
        return Step.logProbability(model.step(empty, word)) > Float.NEGATIVE_INFINITY;
    }

    private static int emptyHistory(LanguageModel model) {
        int state = model.startState();
        while (model.backoffState(state) != LanguageModel.NONE) {
            state = model.backoffState(state);
        }
        return state;
    }

    @Override
    public WordScores scores(List<String> given) {
        List<String> words = spelled(given);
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
                return Step.logProbability(step) == Float.NEGATIVE_INFINITY ? fallback() : step;
            }

            @Override
            public float endScore(int state) {
                float score = closed.endScore(state);
                return score == Float.NEGATIVE_INFINITY ? Step.logProbability(fallback()) : score;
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

package dev.syrinx.core.search.rescoring;

import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.lm.Step;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.core.base.plugin.QuietServices;
import dev.syrinx.core.search.lattice.WordScores;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.IntStream;

/**
 * The model of any language model extension. Unlike an n-gram, it may forbid paths: a word that it lacks is its unknown
 * word, or else impossible.
 *
 * <p>An extension is given the words that can be recognised, and without a lexicon those are not known. So it is first
 * given two made-up words. If it turns out to have words of its own, that model serves all lattices. Otherwise one is
 * made from the words of each.
 */
final class PluginAutomaton implements Automaton {
    private static final List<String> PROBES = List.of("syrinx-probe-a", "syrinx-probe-b");
    /** A model is tried on all histories that begin with so many words, each one of two. */
    private static final int DIFFERING_WORDS = 4;
    /** It never forgets if they all still have states of their own after so many more words. */
    private static final int COMMON_WORDS = 6;

    private final Configured<LanguageModelExtension> extension;
    private final Services services;
    private final Optional<LanguageModel> first;
    private final boolean perLattice;
    private final Set<String> unknown = new ConcurrentSkipListSet<>();

    PluginAutomaton(Configured<LanguageModelExtension> extension, Optional<Vocabulary> lexicon, Services services) {
        this.extension = extension;
        this.services = services;
        first = lexicon.map(words -> create(words, services)).or(this::probe);
        perLattice = lexicon.isEmpty()
                && first.filter(model -> model.vocabulary().find(PROBES.get(0)) == Vocabulary.ABSENT
                                && plainWords(model).findAny().isPresent())
                        .isEmpty();
        if (perLattice) {
            services.reporter()
                    .warn("'" + extension.extension().name() + "' takes its words from a lexicon, so it is made anew"
                            + " from the words of each lattice. For the scores that it has in decoding, add"
                            + " lexicon=FILE to its options.");
        }
    }

    private Optional<LanguageModel> probe() {
        try {
            return Optional.of(create(new Vocabulary(PROBES), services));
        } catch (FatalException e) {
            throw e;
        } catch (SyrinxException | IllegalArgumentException e) {
            // A grammar refuses a lexicon without its words. Any other fault will come again with each lattice.
            return Optional.empty();
        }
    }

    private LanguageModel create(Vocabulary words, Services given) {
        return extension.extension().create(extension.options(), words, given);
    }

    private static IntStream plainWords(LanguageModel model) {
        Vocabulary words = model.vocabulary();
        return IntStream.range(0, words.size())
                .filter(word -> word != model.unknownWord() && !Spelling.isSentenceMark(words.word(word)));
    }

    @Override
    public WordScores scores(List<String> words) {
        LanguageModel model =
                perLattice ? create(new Vocabulary(words), new QuietServices(services)) : first.orElseThrow();
        words.stream()
                .filter(word -> model.vocabulary().find(word) == Vocabulary.ABSENT)
                .forEach(unknown::add);
        return WordScores.of(model, words);
    }

    @Override
    public boolean neverForgets() {
        return first.filter(PluginAutomaton::neverForgets).isPresent();
    }

    private static boolean neverForgets(LanguageModel model) {
        int[] words = plainWords(model).limit(2).toArray();
        Set<Integer> reached = new HashSet<>();
        for (int history = 0; history < 1 << DIFFERING_WORDS && words.length == 2; history++) {
            int state = model.startState();
            for (int place = 0; place < DIFFERING_WORDS + COMMON_WORDS; place++) {
                long step = model.step(state, words[(history >> place) & 1]);
                if (Step.logProbability(step) == Float.NEGATIVE_INFINITY) {
                    return false;
                }
                state = Step.nextState(step);
            }
            reached.add(state);
        }
        return reached.size() == 1 << DIFFERING_WORDS;
    }

    @Override
    public void warnOfUnknownWords(Reporter reporter) {
        if (!unknown.isEmpty() && extension.extension().warnsOfMissingWords(extension.options())) {
            boolean open = first.filter(model -> model.unknownWord() != LanguageModel.NONE)
                    .isPresent();
            reporter.warn("'" + extension.extension().name() + "' lacks " + Listing.count(unknown.size(), "word")
                    + " of the lattices, " + (open ? "scored as its unknown word" : "whose paths were dropped") + ": "
                    + Listing.of(unknown) + ".");
        }
    }
}

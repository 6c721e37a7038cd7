package dev.syrinx.plugins.ngram;

import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.tool.lm.NgramPlan;
import dev.syrinx.plugins.ngram.storage.IntSpool;
import dev.syrinx.plugins.ngram.storage.Workspace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Estimates a back-off n-gram from sentences, whose order does not matter. For one thread.
 *
 * <p>The model always has {@code <unk>}. It is counted like any word where the text has it or leaves the lexicon.
 * Otherwise it is as likely as one word that was never seen, so that a search does not favour the words scored by it.
 */
final class NgramEstimator {
    /** They take the first ids, in this order. */
    private static final List<String> MARKS = List.of(Spelling.SENTENCE_START, Spelling.SENTENCE_END, Spelling.UNKNOWN);

    private static final int UNKNOWN = MARKS.indexOf(Spelling.UNKNOWN);

    private final NgramPlan plan;
    private final Workspace space;
    private final WordIds ids = new WordIds();
    /** The sentences end to end, each between its marks. */
    private final IntSpool text;

    private final Map<String, Long> outsideLexicon = new HashMap<>();
    private int sentences;

    NgramEstimator(NgramPlan plan, Workspace space) {
        this.space = space;
        text = new IntSpool(space);
        this.plan = plan;
        MARKS.forEach(ids::idOf);
        plan.lexicon()
                .ifPresent(lexicon -> lexicon.words().stream()
                        .filter(word -> MARKS.stream().noneMatch(word::equalsIgnoreCase))
                        .forEach(ids::idOf));
    }

    /** Adds a sentence, with or without its marks. One that has no words is ignored. */
    void add(List<String> sentence) {
        long start = text.size();
        for (String word :
                plan.lexicon().map(lexicon -> lexicon.respell(sentence)).orElse(sentence)) {
            if (!Spelling.isSentenceMark(word)) {
                if (text.size() == start) {
                    text.add(NgramCounts.START);
                }
                text.add(idOf(word));
            }
        }
        if (text.size() > start) {
            text.add(NgramCounts.END);
            sentences++;
        }
        if (text.size() > Integer.MAX_VALUE) {
            throw new SyrinxException("The text has more than the limit of 2 billion words. Estimate a model from each"
                    + " part of it, and join them with 'syrinx lm mix'.");
        }
    }

    /** The number of sentences so far. */
    int sentences() {
        return sentences;
    }

    /** The number of running words so far, without sentence marks. */
    int words() {
        return (int) text.size() - 2 * sentences;
    }

    /** The model of the sentences so far. The reporter hears of words outside the lexicon, and of any fall-back. */
    NgramModel estimate(Reporter reporter) {
        if (sentences == 0) {
            throw new SyrinxException(
                    "There are no words to estimate a language model from. Give a text with one sentence a line.");
        }
        reportWordsOutsideLexicon(reporter);
        List<String> words = new ArrayList<>(ids.words());
        Collections.sort(words.subList(MARKS.size(), words.size()));
        Vocabulary vocabulary = new Vocabulary(words);
        int[] sortedIds = ids.words().stream().mapToInt(vocabulary::find).toArray();
        IntSupplier tokens = text.from(0);
        NgramCounts counts =
                new NgramCounts(() -> sortedIds[tokens.getAsInt()], sentences, words.size(), plan.order(), space);
        int[] minimumCounts = minimumCountsByOrder();
        if (!plan.minimumCounts().isEmpty()) {
            reporter.info("Minimum counts: "
                    + IntStream.rangeClosed(2, plan.order())
                            .mapToObj(order -> minimumCounts[order] + " for " + order + "-grams")
                            .collect(Collectors.joining(", ")));
        }
        NgramModel model =
                new Interpolation(counts, plan.smoothing(), space, reporter).toModel(vocabulary, minimumCounts);
        return EntropyPruning.prune(model, plan.pruning(), space, reporter);
    }

    private int idOf(String word) {
        if (word.equalsIgnoreCase(Spelling.UNKNOWN)) {
            return UNKNOWN;
        }
        if (plan.lexicon().isPresent() && plan.lexicon().get().find(word) == Vocabulary.ABSENT) {
            outsideLexicon.merge(word, 1L, Long::sum);
            return UNKNOWN;
        }
        return ids.idOf(word);
    }

    private int[] minimumCountsByOrder() {
        int[] counts = new int[plan.order() + 1];
        for (int order = 2; order <= plan.order(); order++) {
            int given = order - 2 < plan.minimumCounts().size()
                    ? plan.minimumCounts().get(order - 2)
                    : 0;
            counts[order] = Math.max(counts[order - 1], given);
        }
        return counts;
    }

    private void reportWordsOutsideLexicon(Reporter reporter) {
        if (outsideLexicon.isEmpty()) {
            return;
        }
        long occurrences =
                outsideLexicon.values().stream().mapToLong(Long::longValue).sum();
        List<String> commonestFirst = outsideLexicon.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed().thenComparing(Map.Entry.comparingByKey()))
                .map(entry -> entry.getKey() + " (" + entry.getValue() + ")")
                .toList();
        reporter.warn(String.format(
                Locale.ROOT,
                "The lexicon lacks %s, so %,d of the %,d in the text (%.1f%%) count as %s: %s.",
                Listing.count(outsideLexicon.size(), "distinct word"),
                occurrences,
                words(),
                100.0 * occurrences / words(),
                Spelling.UNKNOWN,
                Listing.of(commonestFirst)));
    }
}

package dev.syrinx.plugins.ngram;

import dev.syrinx.api.format.NgramReader;
import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.report.Listing;
import dev.syrinx.plugins.ngram.storage.Ints;
import dev.syrinx.plugins.ngram.storage.Workspace;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The n-grams of a file as they come: in any order, perhaps repeated, perhaps without their prefixes. */
final class NgramEntries implements NgramReader.Sink {
    /** The values of an entry. A node has the first two. */
    private static final int PROBABILITY = 0;

    private static final int BACKOFF = 1;
    private static final int SERIAL = 2;
    private static final int UNLISTED = Float.floatToRawIntBits(Float.NaN);

    private final Workspace space;
    private final WordIds ids = new WordIds();
    private final int[] values = new int[SERIAL + 1];
    private final NgramSorter sorter;
    private long repeats;
    private int firstRepeatSerial = Integer.MAX_VALUE;
    private String firstRepeat = "";

    NgramEntries(Workspace space) {
        this.space = space;
        sorter = new NgramSorter(space, values.length);
    }

    @Override
    public int idOf(String word) {
        return ids.idOf(word);
    }

    int idOf(String line, int from, int to) {
        return ids.idOf(line, from, to);
    }

    @Override
    public void add(int[] ngram, int from, int to, float logProbability, float backoffLogWeight) {
        values[PROBABILITY] = Float.floatToRawIntBits(logProbability);
        values[BACKOFF] = Float.floatToRawIntBits(backoffLogWeight);
        values[SERIAL]++;
        sorter.add(ngram, from, to, values);
    }

    /** Builds the model, and tells {@code warnings} what had to be mended. No entry may be longer than the order. */
    NgramModel toModel(int order, Consumer<String> warnings) {
        Vocabulary vocabulary = new Vocabulary(ids.words());
        TrieBuilder.Result built =
                TrieBuilder.build(space, sorter, vocabulary.size(), order, new int[] {UNLISTED, 0}, this::merge);
        if (repeats > 0) {
            warnings.accept("n-grams are listed again on " + Listing.count(repeats, "line") + ", first '" + firstRepeat
                    + "'. The last values are used.");
        }
        Ints logProbabilities = built.columns().get(PROBABILITY);
        warnOfMissingUnigrams(logProbabilities, warnings);
        if (vocabulary.find(Spelling.SENTENCE_END) == Vocabulary.ABSENT) {
            warnings.accept(
                    "the model lacks " + Spelling.SENTENCE_END + ", so a sentence may end anywhere at no cost.");
        }
        return new NgramModel(
                vocabulary, built.trie(), logProbabilities, built.columns().get(BACKOFF), space);
    }

    private void merge(NgramSorter.Entry entry, int[] node) {
        if (node[PROBABILITY] != UNLISTED) {
            repeats++;
            if (entry.value(SERIAL) < firstRepeatSerial) {
                firstRepeatSerial = entry.value(SERIAL);
                firstRepeat = IntStream.range(0, entry.length())
                        .mapToObj(index -> ids.words().get(entry.word(index)))
                        .collect(Collectors.joining(" "));
            }
        }
        node[PROBABILITY] = entry.value(PROBABILITY);
        node[BACKOFF] = entry.value(BACKOFF);
    }

    private void warnOfMissingUnigrams(Ints logProbabilities, Consumer<String> warnings) {
        List<String> missing = IntStream.range(0, ids.words().size())
                .filter(word -> logProbabilities.get(NgramTrie.unigram(word)) == UNLISTED)
                .mapToObj(ids.words()::get)
                .toList();
        if (!missing.isEmpty()) {
            warnings.accept("words without a 1-gram are possible only where a longer n-gram lists them: "
                    + Listing.of(missing) + ".");
        }
    }
}

package dev.syrinx.api.lexicon;

import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.report.Listing;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The words of some transcripts that a lexicon lacks.
 *
 * @param counts how often each occurs
 * @param allTokens the running words of the transcripts, known or not
 */
public record MissingWords(SortedMap<String, Integer> counts, int allTokens) {
    public MissingWords {
        counts = Collections.unmodifiableSortedMap(new TreeMap<>(counts));
    }

    /** Counts the words that have no entry, after matching their spelling to the lexicon. */
    public static MissingWords of(List<Transcript> transcripts, Lexicon lexicon) {
        SortedMap<String, Integer> counts = new TreeMap<>();
        int tokens = 0;
        for (Transcript transcript : transcripts) {
            for (String word : lexicon.vocabulary().respell(transcript.texts())) {
                tokens++;
                if (lexicon.vocabulary().find(word) == Vocabulary.ABSENT) {
                    counts.merge(word, 1, Integer::sum);
                }
            }
        }
        return new MissingWords(counts, tokens);
    }

    /** Each as "word (count)". */
    public List<String> commonestFirst() {
        return counts.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .map(entry -> entry.getKey() + " (" + entry.getValue() + ")")
                .toList();
    }

    /** Whether they are over half of the running words, which suggests the wrong lexicon. */
    public boolean areMajority() {
        return 2 * tokens() > allTokens;
    }

    /** A sentence for the user. */
    public String summary() {
        return "The lexicon lacks " + Listing.count(counts.size(), "word") + ", which make up " + tokens() + " of the "
                + allTokens + " in the transcripts: " + Listing.of(commonestFirst()) + ".";
    }

    private int tokens() {
        return counts.values().stream().mapToInt(Integer::intValue).sum();
    }
}

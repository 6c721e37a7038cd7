package dev.syrinx.plugins.lstm;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.lexicon.Vocabulary;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * What the network knows words as. The end of a sentence, which also starts one, and each frequent word have a token,
 * the commonest first. The other words share the last token, and its probability in proportion to their counts plus a
 * half. Immutable.
 */
final class Tokens {
    static final int SENTENCE_END = 0;

    private static final int LEAST_COUNT = 2;

    /** The end of a sentence, and then the words by falling count. */
    private final Vocabulary words;

    private final long[] counts;
    private final int rare;
    private final double rareTotal;

    private Tokens(Vocabulary words, long[] counts, int rare) {
        this.words = words;
        this.counts = counts;
        this.rare = rare;
        rareTotal = Arrays.stream(counts, rare, counts.length).sum() + 0.5 * (counts.length - rare);
    }

    /**
     * The counts include the end of a sentence. At least one word is rare, and no more than so many tokens are made.
     */
    static Tokens of(Map<String, Long> counts, int mostTokens) {
        List<String> sorted = counts.keySet().stream()
                .sorted(Comparator.comparing((String word) -> !word.equals(Spelling.SENTENCE_END))
                        .thenComparing(word -> -counts.getOrDefault(word, 0L))
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
        long[] values =
                sorted.stream().mapToLong(word -> counts.getOrDefault(word, 0L)).toArray();
        int frequent = 1
                + (int) Arrays.stream(values)
                        .skip(1)
                        .filter(count -> count >= LEAST_COUNT)
                        .count();
        return new Tokens(new Vocabulary(sorted), values, Math.min(frequent, Math.min(mostTokens, values.length) - 1));
    }

    static Tokens read(BinaryReader in) {
        Vocabulary words = new Vocabulary(in.readList(in::readString));
        return new Tokens(
                words, LongStream.generate(in::readLong).limit(words.size()).toArray(), in.readInt());
    }

    void write(BinaryWriter out) {
        out.writeList(words.words(), out::writeString);
        Arrays.stream(counts).forEach(out::writeLong);
        out.writeInt(rare);
    }

    Vocabulary words() {
        return words;
    }

    int size() {
        return rare + 1;
    }

    /**
     * The token of a word's id. A word that is {@linkplain Vocabulary#ABSENT absent} counts as one that was never seen.
     */
    int of(int word) {
        return word == Vocabulary.ABSENT ? rare : Math.min(word, rare);
    }

    /** The log of the word's share of its token's probability. */
    double logShare(int word) {
        return of(word) < rare ? 0 : StrictMath.log(((word == Vocabulary.ABSENT ? 0 : counts[word]) + 0.5) / rareTotal);
    }

    double count(int token) {
        return token < rare ? counts[token] : rareTotal;
    }
}

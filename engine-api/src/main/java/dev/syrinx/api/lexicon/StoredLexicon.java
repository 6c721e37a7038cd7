package dev.syrinx.api.lexicon;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.stability.Experimental;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A lexicon as bytes: sorted, numbered and in columns, so that reading it sorts nothing and looks nothing up. The
 * layout is in docs/formats/models.md.
 */
@Experimental
public final class StoredLexicon {
    private final PhoneSet phones;
    private final Vocabulary vocabulary;
    // A value for each pronunciation.
    private final int[] words;
    private final int[] ends;
    private final float[] logProbabilities;
    private final double[] pauseProbabilities;
    /** The phones of all pronunciations, end to end. */
    private final int[] spoken;
    /** Null where it is the word. */
    private final @Nullable String[] outputs;

    private StoredLexicon(BinaryReader in) {
        phones = new PhoneSet(in.readList(in::readString));
        vocabulary = new Vocabulary(in.readList(in::readString));
        words = in.readInts();
        ends = in.readInts();
        spoken = in.readInts();
        logProbabilities = in.readFloats();
        pauseProbabilities = in.readDoubles();
        require(ends.length == words.length
                && logProbabilities.length == words.length
                && pauseProbabilities.length == words.length);
        require(wordBefore(words.length) == vocabulary.size() - 1);
        outputs = new String[words.length];
        for (int index : in.readInts()) {
            require(index >= 0 && index < outputs.length);
            outputs[index] = in.readString();
        }
    }

    /** Pronunciations that differ only in a stress that the phone set lacks are written once. */
    public static void write(Lexicon given, BinaryWriter out) {
        writeAll(new Lexicon(given.entriesAsSpoken(), given.phones()), out);
    }

    /** Writes every pronunciation, so that each keeps its number. */
    public static void writeAll(Lexicon lexicon, BinaryWriter out) {
        Vocabulary vocabulary = lexicon.vocabulary();
        List<Pronunciation> all = IntStream.range(0, vocabulary.size())
                .mapToObj(lexicon::pronunciations)
                .flatMap(List::stream)
                .toList();
        int[] ends = all.stream().mapToInt(Pronunciation::length).toArray();
        float[] logProbabilities = new float[all.size()];
        for (int i = 0; i < all.size(); i++) {
            ends[i] += i == 0 ? 0 : ends[i - 1];
            logProbabilities[i] = all.get(i).logProbability();
        }
        int[] withOutput = IntStream.range(0, all.size())
                .filter(i ->
                        !all.get(i).output().equals(vocabulary.word(all.get(i).word())))
                .toArray();
        out.writeList(lexicon.phones().names(), out::writeString)
                .writeList(vocabulary.words(), out::writeString)
                .writeInts(all.stream().mapToInt(Pronunciation::word).toArray())
                .writeInts(ends)
                .writeInts(all.stream()
                        .flatMapToInt(way -> IntStream.range(0, way.length()).map(way::phone))
                        .toArray())
                .writeFloats(logProbabilities)
                .writeDoubles(all.stream()
                        .mapToDouble(way -> way.pauseProbability().orElse(Double.NaN))
                        .toArray())
                .writeInts(withOutput);
        Arrays.stream(withOutput).forEach(i -> out.writeString(all.get(i).output()));
    }

    /**
     * Reads what {@link #write} wrote, or throws an unchecked exception that says what is wrong.
     *
     * @param origin that of every entry
     */
    public static Lexicon read(BinaryReader in, String origin) {
        StoredLexicon stored = new StoredLexicon(in);
        Pronunciation[] all = new Pronunciation[stored.words.length];
        Arrays.setAll(all, stored::pronunciation);
        return new Lexicon(stored.phones, stored.vocabulary, Arrays.asList(all), origin);
    }

    private Pronunciation pronunciation(int index) {
        int word = words[index];
        require(word >= 0 && word < vocabulary.size() && (word == wordBefore(index) || word == wordBefore(index) + 1));
        int start = index == 0 ? 0 : ends[index - 1];
        require(start < ends[index] && ends[index] <= spoken.length);
        int[] numbers = Arrays.copyOfRange(spoken, start, ends[index]);
        int phoneCount = phones.size();
        for (int phone : numbers) {
            require(phone >= 0 && phone < phoneCount);
        }
        double pause = pauseProbabilities[index];
        require(Float.isFinite(logProbabilities[index]) && !(pause < 0 || pause > 1));
        return new Pronunciation(
                word,
                numbers,
                logProbabilities[index],
                Double.isNaN(pause) ? OptionalDouble.empty() : OptionalDouble.of(pause),
                Objects.requireNonNullElse(outputs[index], vocabulary.word(word)));
    }

    private int wordBefore(int index) {
        return index == 0 ? -1 : words[index - 1];
    }

    private static void require(boolean consistent) {
        if (!consistent) {
            throw new SyrinxException("The stored pronunciations do not fit their words and phones.");
        }
    }
}

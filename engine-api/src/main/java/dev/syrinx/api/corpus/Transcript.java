package dev.syrinx.api.corpus;

import dev.syrinx.api.signal.TimeSpan;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The words of one utterance, spoken or recognised. */
public record Transcript(String id, List<Word> words) {
    public Transcript {
        words = List.copyOf(words);
    }

    public static Transcript untimed(String id, List<String> words) {
        return new Transcript(
                id, words.stream().map(text -> new Word(text, Optional.empty())).toList());
    }

    /** The words without their times. */
    public List<String> texts() {
        return words.stream().map(Word::text).toList();
    }

    /**
     * One word.
     *
     * @param time counted from the beginning of the utterance; empty if not known
     * @param confidence the probability that the word is right; empty if not known
     */
    public record Word(String text, Optional<TimeSpan> time, OptionalDouble confidence) {
        public Word(String text, Optional<TimeSpan> time) {
            this(text, time, OptionalDouble.empty());
        }

        public Word withConfidence(double probability) {
            return new Word(text, time, OptionalDouble.of(probability));
        }
    }
}

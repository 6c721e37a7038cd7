package dev.syrinx.api.corpus;

import dev.syrinx.api.report.SyrinxException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * One speaker's stretch of a recording that several share. An utterance is a turn if it has a speaker and an id like
 * {@code meeting@ann@0003}. Aligning joins the turns of a recording again.
 *
 * @param number orders the turns of one recording, and by their first turns its speakers
 */
public record Turn(String recording, String speaker, int number) {
    private static final Pattern ID = Pattern.compile("(.+)@([^@]+)@(\\d{4,9})");

    /** Puts _ for white space and @ in the speaker's name. */
    public Turn {
        speaker = nameInId(speaker);
    }

    /** A speaker's name as a turn has it. */
    public static String nameInId(String speaker) {
        return speaker.replaceAll("(?U)[\\s@]", "_");
    }

    /** The turn that an utterance is; empty if its id or speaker does not make it one. */
    public static Optional<Turn> of(Utterance utterance) {
        return Optional.of(ID.matcher(utterance.id()))
                .filter(parts -> utterance.speaker().isPresent() && parts.matches())
                .map(parts -> new Turn(parts.group(1), parts.group(2), Integer.parseInt(parts.group(3))));
    }

    /** Makes turns of all utterances, with the names of their audio files as the recordings. */
    public static Corpus allOf(Corpus corpus) {
        Map<String, AudioSource> files = new HashMap<>();
        List<Utterance> turns = new ArrayList<>();
        for (Utterance utterance : corpus.utterances()) {
            AudioSource source = utterance.source();
            if (!(source.whole() instanceof AudioSource.File file) || source.offset() > 0) {
                throw new SyrinxException(
                        "A recording is named after its file, and " + source + " has none of its own.");
            }
            String name = Utterance.ofFile(file.path()).id();
            if (!files.computeIfAbsent(name, first -> file).equals(file)) {
                throw new SyrinxException(
                        files.get(name) + " and " + file + " have the same name. Rename one of them.");
            }
            String speaker =
                    utterance.speaker().orElse("channel_" + source.channel().orElse(1));
            turns.add(new Turn(name, speaker, turns.size() + 1).withContentOf(utterance));
        }
        return new Corpus(turns, corpus.withoutAudio());
    }

    /** Gives each turn its recording as its speaker. Work is divided by speaker, so recordings then stay whole. */
    public static Corpus withRecordingsAsSpeakers(Corpus corpus) {
        return new Corpus(
                corpus.utterances().stream()
                        .map(u ->
                                of(u).map(turn -> u.withSpeaker(turn.recording)).orElse(u))
                        .toList(),
                corpus.withoutAudio());
    }

    /** This turn, with the audio, span, words and labels of an utterance. */
    public Utterance withContentOf(Utterance other) {
        return new Utterance(
                String.format(Locale.ROOT, "%s@%s@%04d", recording, speaker, number),
                other.source(),
                other.span(),
                Optional.of(speaker),
                other.words(),
                other.labels());
    }
}

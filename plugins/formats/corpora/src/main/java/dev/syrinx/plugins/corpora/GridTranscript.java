package dev.syrinx.plugins.corpora;

import dev.syrinx.api.corpus.AudioSource;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Turn;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.signal.TimeSpan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells which tiers of a TextGrid hold the words and phones of a recording, and whose they are. */
final class GridTranscript {
    /** A speaker's single words make one turn, up to a pause so long. */
    private static final double TURN_PAUSE_SECONDS = 0.5;

    /** The kinds of tier that give a speaker's turns, best first. */
    private static final List<GridTier.Kind> TURNS =
            List.of(GridTier.Kind.UNNAMED, GridTier.Kind.SENTENCES, GridTier.Kind.TEXT, GridTier.Kind.WORDS);

    private final List<GridTier> tiers;

    GridTranscript(TextGrid grid) {
        tiers = grid.tiers().stream()
                .filter(tier -> !TextGrid.isOfPoints(tier))
                .map(GridTier::of)
                .toList();
    }

    /** The first tier named for phones or segments; or else the only tier, unless it is one of words. */
    List<Transcript.Word> phones() {
        return ofKinds(GridTier.Kind.PHONES, GridTier.Kind.SEGMENTS)
                .findFirst()
                .or(() -> tiers.stream()
                        .filter(only -> tiers.size() == 1 && words().isEmpty())
                        .findFirst())
                .map(GridTier::intervals)
                .orElse(List.of());
    }

    /** All that is said, in order of time. There are no words, but a transcript, if its tier is blank. */
    Optional<List<String>> words() {
        List<GridTier> speakers = speakers();
        if (!speakers.isEmpty()) {
            return Optional.of(speakers.stream()
                    .flatMap(tier -> tier.intervals().stream())
                    .sorted(Comparator.comparingDouble(
                            interval -> interval.time().orElseThrow().startSeconds()))
                    .flatMap(interval -> TextReader.fields(interval.text()).stream())
                    .toList());
        }
        return named().min(
                        Comparator.comparing((GridTier tier) -> tier.intervals().isEmpty())
                                .thenComparing(tier -> !tier.speaker().isEmpty()))
                .map(GridTier::words);
    }

    /** A {@link Turn} for each stretch that a speaker's tier marks; none if the tiers are not those of speakers. */
    List<Utterance> turns(String recording, AudioSource audio) {
        List<Utterance> turns = new ArrayList<>();
        for (GridTier tier : speakers()) {
            List<Transcript.Word> phones = ofKinds(GridTier.Kind.PHONES)
                    .filter(own -> own.speaker().equals(tier.speaker()))
                    .limit(1)
                    .flatMap(own -> own.intervals().stream())
                    .toList();
            for (Transcript.Word stretch : tier.kind() == GridTier.Kind.TEXT || !tier.hasSentences()
                    ? joined(tier.intervals())
                    : tier.intervals()) {
                TimeSpan span = stretch.time().orElseThrow();
                turns.add(new Turn(recording, tier.speaker().isEmpty() ? "speaker" : tier.speaker(), turns.size() + 1)
                        .withContentOf(new Utterance(
                                recording,
                                audio,
                                span,
                                Optional.empty(),
                                Optional.of(TextReader.fields(stretch.text())),
                                within(span, phones))));
            }
        }
        return turns;
    }

    /**
     * The best tier of each speaker. None if one tier, named for its kind, is the transcript of the whole recording.
     */
    private List<GridTier> speakers() {
        if (named().anyMatch(
                        tier -> tier.speaker().isEmpty() && !tier.intervals().isEmpty())) {
            return List.of();
        }
        boolean labelled = ofKinds(GridTier.Kind.PHONES, GridTier.Kind.SEGMENTS)
                .anyMatch(tier -> tier.speaker().isEmpty() && !tier.intervals().isEmpty());
        // Beside the phones of a whole recording, other tiers are syllables and the like.
        boolean unnamedAreSpeakers = !labelled && ofKinds(GridTier.Kind.UNNAMED).anyMatch(GridTier::looksSpoken);
        Map<String, List<GridTier>> bySpeaker = tiers.stream()
                .filter(tier -> TURNS.contains(tier.kind()) && !tier.intervals().isEmpty())
                .filter(tier -> tier.kind() != GridTier.Kind.UNNAMED || unnamedAreSpeakers)
                .collect(Collectors.groupingBy(GridTier::speaker, LinkedHashMap::new, Collectors.toList()));
        List<GridTier> best = new ArrayList<>();
        for (List<GridTier> own : bySpeaker.values()) {
            GridTier.Kind kind = TURNS.stream()
                    .filter(wanted -> own.stream().anyMatch(tier -> tier.kind() == wanted))
                    .findFirst()
                    .orElseThrow();
            own.stream().filter(tier -> tier.kind() == kind).forEach(best::add);
        }
        return unnamedAreSpeakers || bySpeaker.size() > 1 ? best : List.of();
    }

    /** The tiers whose names say that they hold words. */
    private Stream<GridTier> named() {
        return Stream.concat(
                ofKinds(GridTier.Kind.WORDS, GridTier.Kind.SENTENCES),
                ofKinds(GridTier.Kind.TEXT).filter(GridTier::looksSpoken));
    }

    private Stream<GridTier> ofKinds(GridTier.Kind... kinds) {
        return Stream.of(kinds).flatMap(kind -> tiers.stream().filter(tier -> tier.kind() == kind));
    }

    private static List<Transcript.Word> joined(List<Transcript.Word> words) {
        List<Transcript.Word> turns = new ArrayList<>();
        for (int first = 0, end; first < words.size(); first = end) {
            end = first + 1;
            while (end < words.size()
                    && time(words, end).startSeconds() - time(words, end - 1).endSeconds() < TURN_PAUSE_SECONDS) {
                end++;
            }
            turns.add(new Transcript.Word(
                    words.subList(first, end).stream()
                            .map(Transcript.Word::text)
                            .collect(Collectors.joining(" ")),
                    Optional.of(new TimeSpan(
                            time(words, first).startSeconds(),
                            Math.max(
                                    time(words, first).endSeconds(),
                                    time(words, end - 1).endSeconds())))));
        }
        return turns;
    }

    private static TimeSpan time(List<Transcript.Word> words, int index) {
        return words.get(index).time().orElseThrow();
    }

    /** The labels that lie in a span, with their times counted from its start. */
    private static List<Transcript.Word> within(TimeSpan span, List<Transcript.Word> labels) {
        double start = span.startSeconds();
        return labels.stream()
                .flatMap(label -> label.time().stream()
                        .filter(time -> time.startSeconds() >= start && time.endSeconds() <= span.endSeconds())
                        .map(time -> new Transcript.Word(
                                label.text(),
                                Optional.of(new TimeSpan(time.startSeconds() - start, time.endSeconds() - start)))))
                .toList();
    }
}

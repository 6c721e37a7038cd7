package dev.syrinx.api.corpus;

import dev.syrinx.api.report.SyrinxException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Utterances, always in order of id, so that the order of a user's files never matters.
 *
 * @param withoutAudio transcripts for which the corpus lists no audio
 */
public record Corpus(List<Utterance> utterances, List<Transcript> withoutAudio) {
    /** Sorts the utterances, and throws a {@link SyrinxException} if two share an id. */
    public Corpus {
        utterances =
                utterances.stream().sorted(Comparator.comparing(Utterance::id)).toList();
        withoutAudio = withoutAudio.stream()
                .sorted(Comparator.comparing(Transcript::id))
                .toList();
        for (int i = 1; i < utterances.size(); i++) {
            Utterance first = utterances.get(i - 1);
            Utterance second = utterances.get(i);
            if (first.id().equals(second.id())) {
                throw new SyrinxException("The id '" + first.id() + "' is used twice, for " + first.source()
                        + " and for " + second.source() + ". Rename one of them.");
            }
        }
    }

    public static Corpus of(List<Utterance> utterances) {
        return new Corpus(utterances, List.of());
    }

    /** The utterances of each speaker, in a fixed order. One whose speaker is not known is a group of its own. */
    public List<List<Utterance>> bySpeaker() {
        List<List<Utterance>> groups = new ArrayList<>();
        Map<String, List<Utterance>> known = new TreeMap<>();
        for (Utterance utterance : utterances) {
            utterance
                    .speaker()
                    .ifPresentOrElse(
                            speaker -> known.computeIfAbsent(speaker, s -> new ArrayList<>())
                                    .add(utterance),
                            () -> groups.add(List.of(utterance)));
        }
        groups.addAll(known.values());
        return groups;
    }

    /** Every transcript, whether or not it has audio, in order of id. */
    public List<Transcript> transcripts() {
        Stream<Transcript> withAudio =
                utterances.stream().flatMap(u -> u.words().map(words -> Transcript.untimed(u.id(), words)).stream());
        return Stream.concat(withAudio, withoutAudio.stream())
                .sorted(Comparator.comparing(Transcript::id))
                .toList();
    }
}

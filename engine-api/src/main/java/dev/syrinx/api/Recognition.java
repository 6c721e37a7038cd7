package dev.syrinx.api;

import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Transcript;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The outcome of decoding a corpus.
 *
 * @param transcripts one for every utterance, in order of id, with word times; a skipped utterance has no words
 * @param seconds the length of each utterance that could be read, by id
 */
public record Recognition(List<Transcript> transcripts, List<Skipped> skipped, Map<String, Double> seconds) {
    public Recognition {
        transcripts = List.copyOf(transcripts);
        skipped = List.copyOf(skipped);
        seconds = Collections.unmodifiableMap(new TreeMap<>(seconds));
    }

    /** The length of all that audio. */
    public double audioSeconds() {
        return seconds.values().stream().mapToDouble(Double::doubleValue).sum();
    }
}

package dev.syrinx.api;

import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Transcript;
import java.util.List;

/**
 * The outcome of decoding a corpus.
 *
 * @param transcripts one for every utterance, in order of id, with word times; a skipped utterance has no words
 * @param audioSeconds the length of the audio that was decoded
 */
public record Recognition(List<Transcript> transcripts, List<Skipped> skipped, double audioSeconds) {
    public Recognition {
        transcripts = List.copyOf(transcripts);
        skipped = List.copyOf(skipped);
    }
}

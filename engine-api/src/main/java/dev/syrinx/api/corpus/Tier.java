package dev.syrinx.api.corpus;

import java.util.List;

/**
 * One level of an utterance's annotation, such as its words or its phones. Immutable.
 *
 * @param intervals each with its time, in order; there may be gaps between them
 */
public record Tier(String name, List<Transcript.Word> intervals) {
    public Tier {
        intervals = List.copyOf(intervals);
        if (intervals.stream().anyMatch(interval -> interval.time().isEmpty())) {
            throw new IllegalArgumentException("Every interval of the tier '" + name + "' needs a time");
        }
    }
}

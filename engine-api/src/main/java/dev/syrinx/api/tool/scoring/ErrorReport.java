package dev.syrinx.api.tool.scoring;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The errors of a set of hypotheses against their references. All lists are sorted.
 *
 * @param utterances one for each reference, by id
 * @param withoutHypothesis the ids of references that had no hypothesis, whose words all count as deleted
 * @param withoutReference the ids of hypotheses that had no reference, which are left out
 * @param normalisation the rule by which both sides were made comparable, in words
 * @param punctuated the distinct tokens of either side whose punctuation was dropped
 */
public record ErrorReport(
        List<ScoredUtterance> utterances,
        List<String> withoutHypothesis,
        List<String> withoutReference,
        String normalisation,
        List<String> punctuated) {
    public ErrorReport {
        utterances = List.copyOf(utterances);
        withoutHypothesis = List.copyOf(withoutHypothesis);
        withoutReference = List.copyOf(withoutReference);
        punctuated = List.copyOf(punctuated);
    }

    /** One reference, aligned with its hypothesis. */
    public record ScoredUtterance(String id, String speaker, WordAlignment alignment) {
        public ErrorCounts counts() {
            return alignment.counts();
        }
    }

    /** The counts of all utterances together. */
    public ErrorCounts overall() {
        return utterances.stream().map(ScoredUtterance::counts).reduce(ErrorCounts.ZERO, ErrorCounts::plus);
    }

    /** The counts of each speaker, in order of name. */
    public SortedMap<String, ErrorCounts> bySpeaker() {
        return utterances.stream()
                .collect(Collectors.toMap(
                        ScoredUtterance::speaker, ScoredUtterance::counts, ErrorCounts::plus, TreeMap::new));
    }

    /** Counts how often each word became each other. */
    public ConfusionMatrix confusions() {
        return ConfusionMatrix.of(
                utterances.stream().map(ScoredUtterance::alignment).toList());
    }
}

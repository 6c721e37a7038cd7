package dev.syrinx.api.tool.scoring;

/**
 * Segments measured against phone labels, with counts pooled over the utterances.
 *
 * @param even the counts if each utterance had as many segments as its hypothesis, all of one length
 */
public record SegmentReport(
        int utterances, double seconds, BoundaryCounts boundaries, BoundaryCounts even, UnitPhoneAgreement agreement) {

    public long referenceSegments() {
        return boundaries.reference() + utterances;
    }

    public long hypothesisSegments() {
        return boundaries.hypothesis() + utterances;
    }
}

package dev.syrinx.core.measure.statistics;

import dev.syrinx.core.measure.errors.ErrorCounts;
import dev.syrinx.core.measure.errors.ErrorReport;
import java.util.List;

/** A system's errors by utterance and by speaker, each in order of name. */
record Counted(List<ErrorCounts> utterances, List<ErrorCounts> speakers) {
    static Counted of(ErrorReport report) {
        return new Counted(
                report.utterances().stream()
                        .map(ErrorReport.ScoredUtterance::counts)
                        .toList(),
                List.copyOf(report.bySpeaker().values()));
    }

    double rate() {
        return speakers.stream().reduce(ErrorCounts.ZERO, ErrorCounts::plus).rate();
    }
}

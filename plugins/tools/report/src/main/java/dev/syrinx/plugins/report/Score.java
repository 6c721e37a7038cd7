package dev.syrinx.plugins.report;

import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.tool.experiment.CellResult.SetResult;
import dev.syrinx.api.tool.scoring.ErrorCounts;
import dev.syrinx.api.tool.scoring.ErrorReport;
import dev.syrinx.api.tool.scoring.Interval;
import dev.syrinx.api.tool.scoring.Scoring;
import java.util.List;

/**
 * One cell's errors on one set, or the mean of the cells that differ only in their seeds. Its methods give rates in
 * percent.
 *
 * @param cell the first of those, whose set and counts these are too
 * @param repeats the scores that it is the mean of; none if it is one cell's
 */
record Score(Cell cell, SetResult set, ErrorCounts counts, Interval interval, List<Score> repeats) {
    /** In the order of the grid, dev included. */
    static List<Score> all(Grid grid, Scoring scoring) {
        return grid.cells().stream()
                .flatMap(cell -> cell.result().sets().stream()
                        .map(set -> new Score(
                                cell, set, set.errors().overall(), scoring.interval(set.errors()), List.of())))
                .toList();
    }

    static Score meanOf(List<Score> repeats, Scoring scoring) {
        Score first = repeats.get(0);
        return repeats.size() == 1
                ? first
                : new Score(first.cell, first.set, first.counts, scoring.intervalOfMean(reportsOf(repeats)), repeats);
    }

    /** One for each repeat. */
    List<ErrorReport> reports() {
        return repeats.isEmpty() ? List.of(set.errors()) : reportsOf(repeats);
    }

    private static List<ErrorReport> reportsOf(List<Score> scores) {
        return scores.stream().map(score -> score.set.errors()).toList();
    }

    boolean isOf(Cell other) {
        return cell.number() == other.number();
    }

    double percent() {
        return repeats.stream().mapToDouble(Score::percent).average().orElse(100 * counts.rate());
    }

    /** The standard deviation of the repeats; not a number without any. */
    double spread() {
        double mean = percent();
        double squares = repeats.stream()
                .mapToDouble(each -> Math.pow(each.percent() - mean, 2))
                .sum();
        return repeats.isEmpty() ? Double.NaN : Math.sqrt(squares / (repeats.size() - 1));
    }

    /** The rate, and its spread if it has one. */
    String rate() {
        return Numbers.fixed(percent(), 2) + (repeats.isEmpty() ? "" : " ± " + Numbers.fixed(spread(), 2));
    }

    double low() {
        return 100 * interval.low();
    }

    double high() {
        return 100 * interval.high();
    }

    /** Not a number for combined cells, which have no weights of their own. */
    double lmScale() {
        return set.weights().map(Weights::lmScale).orElse(Double.NaN);
    }

    double wordPenalty() {
        return set.weights().map(Weights::wordPenalty).orElse(Double.NaN);
    }

    /** Blank where resampling shows no spread, as with no errors, for that would read as certainty. */
    String range(String dash) {
        return low() == high() ? "" : Numbers.fixed(low(), 1) + dash + Numbers.fixed(high(), 1);
    }

    String summary() {
        return cell.name() + ": " + Numbers.fixed(percent(), 2) + "%";
    }
}

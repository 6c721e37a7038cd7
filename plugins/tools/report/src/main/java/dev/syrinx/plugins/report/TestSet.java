package dev.syrinx.plugins.report;

import dev.syrinx.api.tool.experiment.CellResult;
import dev.syrinx.api.tool.scoring.Comparison;
import dev.syrinx.api.tool.scoring.Scoring;
import dev.syrinx.api.tool.scoring.Significance;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The cells' scores on one test set, and the pairs of them that are tested.
 *
 * @param scores in the order of the grid, with repeats pooled
 * @param rankings the scores under each condition, best first
 * @param family the number of pairs that the correction allows for
 */
record TestSet(String name, List<Score> scores, List<List<Score>> rankings, List<Pair> pairs, int family) {
    private static final Comparator<Score> BEST_FIRST = Comparator.comparingDouble(Score::percent)
            .thenComparingInt(score -> score.cell().number());

    /**
     * Two cells on the same utterances.
     *
     * @param better has no more errors than the other
     * @param axis the only one on which they differ, if there is only one
     * @param adjusted the matched-pair test's p after the correction
     * @param detectable the difference in points that the corrected test would find four times in five
     */
    record Pair(
            Score better,
            Score worse,
            Optional<Integer> axis,
            Comparison comparison,
            double adjusted,
            double detectable) {
        String evidence() {
            return new Significance(adjusted, comparison.matchedPairs().samples()).text();
        }

        boolean isTie() {
            return better.percent() == worse.percent();
        }

        boolean isSignificant() {
            return adjusted < Significance.LEVEL && !isTie();
        }
    }

    /** Every set but dev, on which the weights were tuned. */
    static List<TestSet> all(Grid grid, List<Score> scores, Scoring scoring) {
        List<Score> tested = scores.stream()
                .filter(score -> !score.set().name().equals(CellResult.DEV))
                .toList();
        return Groups.of(tested, score -> score.set().name()).stream()
                .map(set -> Groups.of(set, score -> score.cell().values()).stream()
                        .map(repeats -> Score.meanOf(repeats, scoring))
                        .toList())
                .map(set -> of(grid, set, scoring))
                .toList();
    }

    /**
     * Tests each cell against the best under its condition, and cells that differ on one axis. The best is known only
     * after the fact, so the family holds every pair that might have been chosen.
     */
    private static TestSet of(Grid grid, List<Score> scores, Scoring scoring) {
        List<List<Score>> rankings = Groups.of(scores, score -> score.cell().condition()).stream()
                .map(group -> group.stream().sorted(BEST_FIRST).toList())
                .toList();
        List<Score> ranked = scores.stream().sorted(BEST_FIRST).toList();
        List<Pair> pairs = new ArrayList<>();
        int family = 0;
        for (int i = 0; i < ranked.size(); i++) {
            Score better = ranked.get(i);
            boolean best = rankings.stream().anyMatch(ranking -> ranking.get(0).isOf(better.cell()));
            for (Score worse : ranked.subList(i + 1, ranked.size())) {
                List<Integer> differences = grid.differences(better.cell(), worse.cell());
                Optional<Integer> axis = differences.size() == 1 ? Optional.of(differences.get(0)) : Optional.empty();
                boolean sameCondition =
                        better.cell().condition().equals(worse.cell().condition());
                family += sameCondition || axis.isPresent() ? 1 : 0;
                if ((sameCondition && best) || axis.isPresent()) {
                    pairs.add(new Pair(
                            better, worse, axis, scoring.compareMeans(better.reports(), worse.reports()), 1, 0));
                }
            }
        }
        return new TestSet(scores.get(0).set().name(), scores, rankings, corrected(pairs, family, scoring), family);
    }

    private static List<Pair> corrected(List<Pair> pairs, int family, Scoring scoring) {
        double[] adjusted = scoring.holmAdjusted(
                pairs.stream()
                        .mapToDouble(pair -> pair.comparison().matchedPairs().p())
                        .toArray(),
                family);
        return IntStream.range(0, pairs.size())
                .mapToObj(i -> {
                    Pair pair = pairs.get(i);
                    return new Pair(
                            pair.better(),
                            pair.worse(),
                            pair.axis(),
                            pair.comparison(),
                            adjusted[i],
                            100 * scoring.detectableDifference(pair.comparison(), family));
                })
                .toList();
    }

    /** The best of a ranking against each of the others, in their order. */
    List<Pair> againstBest(List<Score> ranking) {
        return pairs.stream()
                .filter(pair -> pair.better().isOf(ranking.get(0).cell()))
                .filter(pair -> pair.worse()
                        .cell()
                        .condition()
                        .equals(pair.better().cell().condition()))
                .toList();
    }

    /** The score whose errors are shown in detail: the best that has any. */
    Optional<Score> bestWithErrors() {
        return scores.stream().filter(score -> score.counts().errors() > 0).min(BEST_FIRST);
    }

    boolean hasRepeats() {
        return scores.stream().anyMatch(score -> !score.repeats().isEmpty());
    }

    double highestPercent() {
        return scores.stream().mapToDouble(Score::percent).max().orElseThrow();
    }
}

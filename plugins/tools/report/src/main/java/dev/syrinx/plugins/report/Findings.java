package dev.syrinx.plugins.report;

import dev.syrinx.api.report.Listing;
import dev.syrinx.api.tool.scoring.Comparison;
import dev.syrinx.api.tool.scoring.Interval;
import dev.syrinx.api.tool.scoring.Significance;
import dev.syrinx.plugins.report.TestSet.Pair;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Describes in sentences what the significance tests on one set found. */
final class Findings {
    private static final int MOST_NAMED = 6;

    private Findings() {}

    /** @param limit the most sentences about the conditions' winners, and about any one axis */
    static List<Sentence> of(Grid grid, TestSet set, int limit) {
        List<Sentence> winners = set.rankings().stream()
                .map(ranking -> winner(grid, set, ranking))
                .toList();
        List<Sentence> findings = new ArrayList<>(first(
                limit, winners, more -> Sentence.of("results.json has the best under " + more + " more conditions.")));
        if (set.scores().size() > 2 || set.rankings().size() > 1) {
            for (int axis : grid.varying()) {
                findings.addAll(first(
                        grid.systemAxes().contains(axis) ? limit : limit / 2,
                        along(grid, set, axis),
                        more -> Sentence.of("{}: results.json has " + more + " more comparisons.", grid.axis(axis))));
            }
        }
        List<Pair> significant =
                set.pairs().stream().filter(Pair::isSignificant).toList();
        caution(
                        significant,
                        Findings::restsOnFewSegments,
                        "the test had fewer than " + Comparison.ENOUGH_SEGMENTS + " segments with errors to go on")
                .ifPresent(findings::add);
        caution(significant, Findings::dependsOnSpeakers, "other speakers might reverse the order")
                .ifPresent(findings::add);
        power(set).ifPresent(findings::add);
        return findings;
    }

    /** How large a difference the pairs that are not significant could have shown. */
    static Optional<Sentence> power(TestSet set) {
        DoubleSummaryStatistics sizes = set.pairs().stream()
                .filter(pair -> !pair.isSignificant() && pair.detectable() > 0)
                .mapToDouble(Pair::detectable)
                .summaryStatistics();
        String least = Numbers.significant(sizes.getMin(), 2);
        String most = Numbers.significant(sizes.getMax(), 2);
        return sizes.getCount() == 0
                ? Optional.empty()
                : Optional.of(Sentence.of("Where it found none, the test could have found a difference of "
                        + (least.equals(most) ? least : least + " to " + most) + " points."));
    }

    private static Optional<Sentence> caution(List<Pair> significant, Predicate<Pair> applies, String doubt) {
        long count = significant.stream().filter(applies).count();
        String which = significant.size() == 1
                ? "the significant pair"
                : count + " of the " + significant.size() + " significant pairs";
        return count == 0 ? Optional.empty() : Optional.of(Sentence.of("In " + which + ", " + doubt + "."));
    }

    private static boolean restsOnFewSegments(Pair pair) {
        return pair.comparison().matchedPairs().samples() < Comparison.ENOUGH_SEGMENTS;
    }

    private static boolean dependsOnSpeakers(Pair pair) {
        Interval difference = pair.comparison().interval();
        return difference.unit() == Interval.Unit.SPEAKER && difference.contains(0);
    }

    /** How significance was decided, if anything was tested. */
    static Optional<String> method(List<TestSet> sets) {
        int family = sets.stream().mapToInt(TestSet::family).max().orElse(0);
        String test = "Significant means p < " + Significance.LEVEL + " in the matched-pair test";
        String correction = ", after Holm's correction for the " + Listing.count(family, "pair")
                + " that could be compared" + (sets.size() > 1 ? " on a test set" : "");
        return family == 0
                ? Optional.empty()
                : Optional.of(test + (family > 1 ? correction : "") + "." + repeats(sets));
    }

    /** Empty if no cells were pooled. */
    static String repeats(List<TestSet> sets) {
        return sets.stream().anyMatch(TestSet::hasRepeats)
                ? " Cells that differ only in a seed are pooled: the mean ± the standard deviation."
                : "";
    }

    private static List<Sentence> first(int limit, List<Sentence> sentences, IntFunction<Sentence> rest) {
        if (sentences.size() - 1 <= limit) {
            return sentences;
        }
        List<Sentence> shown = new ArrayList<>(sentences.subList(0, limit));
        shown.add(rest.apply(sentences.size() - limit));
        return shown;
    }

    private static Sentence winner(Grid grid, TestSet set, List<Score> ranking) {
        Score best = ranking.get(0);
        String condition = best.cell().condition();
        Sentence start = condition.isEmpty()
                ? Sentence.of("{}", best.cell().systemName())
                : Sentence.of("Under {}, {}", condition, best.cell().systemName());
        String rate = Numbers.fixed(best.percent(), 2) + "%";
        List<Pair> pairs = set.againstBest(ranking);
        if (pairs.isEmpty()) {
            return start.then(Sentence.of(" has a " + grid.rateName() + " of " + rate + "."));
        }
        long ties = pairs.stream().filter(Pair::isTie).count();
        String lowest =
                ties == 0 ? " has the lowest " : " ties with " + Listing.count(ties, "other") + " for the lowest ";
        return start.then(Sentence.of(lowest + grid.rateName() + ", " + rate + ". " + lead(pairs)));
    }

    private static String lead(List<Pair> pairs) {
        List<Pair> close = pairs.stream().filter(pair -> !pair.isSignificant()).toList();
        if (pairs.size() == 1) {
            Pair only = pairs.get(0);
            return "It is " + (close.isEmpty() ? "" : "not ") + "significantly better than "
                    + only.worse().cell().tag() + " (" + only.evidence() + ").";
        }
        if (close.isEmpty()) {
            return "It is significantly better than " + (pairs.size() == 2 ? "both" : "all " + pairs.size())
                    + " others.";
        }
        if (close.size() == pairs.size()) {
            return "It is not significantly better than any of the other " + pairs.size() + ".";
        }
        String named = close.stream().map(pair -> pair.worse().cell().tag()).collect(Collectors.joining(", "));
        return "It is significantly better than " + (pairs.size() - close.size()) + " of the other " + pairs.size()
                + (close.size() > MOST_NAMED ? "." : "; " + named + " may be as good.");
    }

    /** A sentence for each two values of an axis, those with the most significant pairs first. */
    private static List<Sentence> along(Grid grid, TestSet set, int axis) {
        List<Pair> pairs = set.pairs().stream()
                .filter(pair -> pair.axis().equals(Optional.of(axis)))
                .toList();
        List<List<Pair>> byValues = Groups.of(
                pairs,
                pair -> Set.of(
                        pair.better().cell().value(axis), pair.worse().cell().value(axis)));
        Sentence start = Sentence.of("{}: ", grid.axis(axis));
        if (byValues.size() > 1 && significant(pairs) == 0) {
            return List.of(start.then(Sentence.of("none of the " + pairs.size() + " pairs differs significantly.")));
        }
        return byValues.stream()
                .sorted(Comparator.comparingLong(group -> -significant(group)))
                .map(group -> start.then(contrast(grid, group, axis)))
                .toList();
    }

    private static Sentence contrast(Grid grid, List<Pair> pairs, int axis) {
        String one = pairs.get(0).better().cell().value(axis);
        String other = pairs.get(0).worse().cell().value(axis);
        boolean oneLeads =
                wonBy(one, pairs, axis).size() >= wonBy(other, pairs, axis).size();
        String leader = oneLeads ? one : other;
        String trailer = oneLeads ? other : one;
        List<Pair> won = wonBy(leader, pairs, axis);
        List<Pair> lost = wonBy(trailer, pairs, axis);
        if (won.isEmpty()) {
            return Sentence.of(
                    "{} and {} tie in " + (pairs.size() == 1 ? "their one pair." : "all " + pairs.size() + " pairs."),
                    name(grid, axis, one),
                    name(grid, axis, other));
        }
        String losses = lost.isEmpty() ? "" : "; it loses " + lost.size() + ", " + howSignificantly(lost);
        return Sentence.of(
                "{} beats {} in " + won.size() + " of " + Listing.count(pairs.size(), "pair") + ", "
                        + howSignificantly(won) + losses + ".",
                name(grid, axis, leader),
                name(grid, axis, trailer));
    }

    /** Quotes the value none, since "beats none" would say the opposite. */
    private static String name(Grid grid, int axis, String value) {
        return value.equals("none") ? "'none'" : grid.shortName(axis, value);
    }

    private static List<Pair> wonBy(String value, List<Pair> pairs, int axis) {
        return pairs.stream()
                .filter(pair ->
                        !pair.isTie() && pair.better().cell().value(axis).equals(value))
                .toList();
    }

    private static String howSignificantly(List<Pair> pairs) {
        long significant = significant(pairs);
        if (pairs.size() == 1) {
            return significant == 1 ? "significantly" : "not significantly";
        }
        return (significant == 0
                        ? "none"
                        : significant < pairs.size() ? Long.toString(significant) : significant == 2 ? "both" : "all")
                + " of them significantly";
    }

    private static long significant(List<Pair> pairs) {
        return pairs.stream().filter(Pair::isSignificant).count();
    }
}

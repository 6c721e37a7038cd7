package dev.syrinx.bench.runner;

import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs trials by turns, so that a drift in the machine's speed falls on all contenders alike. */
final class Rounds {
    private final List<Label> failures = new ArrayList<>();
    private final PrintStream log;

    Rounds(PrintStream log) {
        this.log = log;
    }

    /** The trials that failed, in any call. */
    List<Label> failures() {
        return List.copyOf(failures);
    }

    /** Returns the medians. A peer that fails is left out; if Syrinx fails, there is nothing to compare, and no row. */
    List<Run.Row> run(List<Trial> trials, int rounds) {
        Map<Trial, List<Figures>> taken = new LinkedHashMap<>();
        trials.forEach(trial -> taken.put(trial, new ArrayList<>()));
        for (int round = 0; round < rounds; round++) {
            for (Trial trial : trials) {
                List<Figures> figures = taken.get(trial);
                if (figures == null || (trial.once() && round > 0)) {
                    continue;
                }
                try {
                    figures.add(trial.measurement().take());
                    log.println("  " + trial.label() + ": " + figures.get(round));
                } catch (IOException | RuntimeException e) {
                    log.println("  " + trial.label() + " failed: " + e);
                    failures.add(trial.label());
                    if (trial.label().contender() == Contender.SYRINX) {
                        return List.of();
                    }
                    taken.remove(trial);
                }
            }
        }
        return taken.entrySet().stream()
                .map(each ->
                        new Run.Row(each.getKey().label(), each.getValue().size(), Figures.median(each.getValue())))
                .toList();
    }
}

package dev.syrinx.plugins.signal;

import dev.syrinx.api.report.Reporter;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Warns, once for each sample rate, of filters that lie between two bins of the spectrum. Thread-safe. */
public final class EmptyFilters {
    private final Reporter reporter;
    private final Set<Integer> checkedRates = ConcurrentHashMap.newKeySet();

    /** The reporter hears the warnings. */
    public EmptyFilters(Reporter reporter) {
        this.reporter = reporter;
    }

    /** Checks a filter bank, given the weights that each filter has for the bins. */
    public void check(double[][] weights, int sampleRate) {
        if (!checkedRates.add(sampleRate)) {
            return;
        }
        long empty = Arrays.stream(weights)
                .filter(filter -> Arrays.stream(filter).noneMatch(weight -> weight > 0))
                .count();
        if (empty > 0) {
            reporter.warn("At " + sampleRate + " Hz, " + empty + " of the " + weights.length + " mel filters "
                    + (empty == 1 ? "holds" : "hold") + " no FFT bin and will give constant values."
                    + " Lower channels, or raise window-ms.");
        }
    }
}

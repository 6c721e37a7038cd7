package dev.syrinx.core.run.cluster;

import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Tells the user what the workers said, and what the work on a cluster cost. Thread-safe. */
final class Ledger {
    /** Each share may word the same trouble differently, so further warnings of a job are only details. */
    private static final int MOST_WARNINGS = 10;

    private final Reporter reporter;
    private final Set<String> workers = new HashSet<>();
    private int jobs;
    private double cpuSeconds;
    private double savedSeconds;
    private long sentBytes;
    private long receivedBytes;

    /**
     * One job, as the driver saw it.
     *
     * @param sentBytes what went to every worker
     */
    record Trip(String what, int shares, double seconds, long sentBytes, long receivedBytes) {}

    Ledger(Reporter reporter) {
        this.reporter = reporter;
    }

    synchronized void enter(Trip trip, Answer answer) {
        greet(answer.workers());
        int warnings = 0;
        for (Answer.Message message : answer.messages()) {
            boolean shown = message.level() == Reporter.Level.WARNING && warnings++ < MOST_WARNINGS;
            reporter.report(shown ? Reporter.Level.WARNING : Reporter.Level.DETAIL, message.text());
        }
        if (warnings > MOST_WARNINGS) {
            reporter.warn("The workers gave " + Listing.count(warnings - MOST_WARNINGS, "more warning")
                    + ", which --verbose shows.");
        }
        jobs++;
        cpuSeconds += answer.cpuSeconds();
        savedSeconds += answer.savedSeconds();
        sentBytes += trip.sentBytes();
        receivedBytes += trip.receivedBytes();
        reporter.detail(String.format(
                Locale.ROOT,
                "cluster: %s on %s in %.3f s, %.3f s of CPU; %,d bytes to each worker, %,d between them, %,d back",
                trip.what(),
                Listing.count(trip.shares(), "share"),
                trip.seconds(),
                answer.cpuSeconds(),
                trip.sentBytes(),
                answer.mergedBytes(),
                trip.receivedBytes()));
    }

    /** As if no features had come from the cache. */
    synchronized double cpuSeconds() {
        return cpuSeconds + savedSeconds;
    }

    synchronized void sumUp() {
        if (jobs > 0) {
            reporter.info(String.format(
                    Locale.ROOT,
                    "Cluster: %s on %s, %,.1f s of CPU; the driver sent %,.1f MB and received %,.1f MB",
                    Listing.count(jobs, "job"),
                    Listing.count(workers.size(), "worker"),
                    cpuSeconds,
                    sentBytes / 1e6,
                    receivedBytes / 1e6));
        }
    }

    /** Workers that are new and started alike are told of together. */
    private void greet(Map<String, Answer.Status> heard) {
        Map<Answer.Status, List<String>> alike = new LinkedHashMap<>();
        heard.forEach((name, status) -> {
            if (workers.add(name)) {
                alike.computeIfAbsent(status, absent -> new ArrayList<>()).add(name);
            }
        });
        alike.forEach((status, names) -> {
            String who = Listing.count(names.size(), "worker") + " (" + Listing.of(names) + ")";
            reporter.info("Joined by " + who + "; kernel: " + status.kernel());
            status.warnings().forEach(warning -> reporter.warn("On " + who + ": " + warning));
        });
    }
}

package dev.syrinx.core.training;

import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;

/** Where adapters could not do all that they should, gathered so that each kind is told once. Thread-safe. */
public final class Shortfalls {
    /** By adapter and speaker. A later round replaces an earlier. */
    private final Map<String, Map<String, String>> latest = new ConcurrentSkipListMap<>();

    void note(String adapter, String speaker, Optional<String> shortfall) {
        latest.computeIfAbsent(adapter, name -> new ConcurrentSkipListMap<>())
                .compute(speaker, (name, before) -> shortfall.orElse(null));
    }

    public void report(Reporter reporter) {
        latest.forEach((adapter, bySpeaker) -> bySpeaker.entrySet().stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getValue, TreeMap::new, Collectors.mapping(Map.Entry::getKey, Collectors.toList())))
                .forEach((shortfall, speakers) -> reporter.warn("For " + Listing.count(speakers.size(), "speaker")
                        + " (" + Listing.of(speakers) + "), '" + adapter + "' " + shortfall + ".")));
    }
}

package dev.syrinx.core.acoustic.training;

import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;

/** Where adapters could not do all that they should, gathered so that each kind is told once. Thread-safe. */
public final class Shortfalls {
    /** By adapter and speaker. A later round replaces an earlier. */
    private final Map<String, Map<String, Note>> latest = new ConcurrentSkipListMap<>();

    /** How an adapter did for a speaker. Without a shortfall, it did all that it should. */
    public record Note(String adapter, String speaker, Optional<String> shortfall) {}

    public void add(Note note) {
        latest.computeIfAbsent(note.adapter(), name -> new ConcurrentSkipListMap<>())
                .put(note.speaker(), note);
    }

    public List<Note> toList() {
        return latest.values().stream()
                .flatMap(bySpeaker -> bySpeaker.values().stream())
                .toList();
    }

    public void report(Reporter reporter) {
        latest.forEach((adapter, bySpeaker) -> bySpeaker.values().stream()
                .filter(note -> note.shortfall().isPresent())
                .collect(Collectors.groupingBy(
                        note -> note.shortfall().orElseThrow(),
                        TreeMap::new,
                        Collectors.mapping(Note::speaker, Collectors.toList())))
                .forEach((shortfall, speakers) -> reporter.warn("For " + Listing.count(speakers.size(), "speaker")
                        + " (" + Listing.of(speakers) + "), '" + adapter + "' " + shortfall + ".")));
    }
}

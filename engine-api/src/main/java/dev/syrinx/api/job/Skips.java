package dev.syrinx.api.job;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The utterances that a job had to leave out, with their reasons. Thread-safe. */
public final class Skips {
    private static final int LISTED = 5;

    private final Map<String, Skipped> byId = new ConcurrentSkipListMap<>();
    private final Reporter reporter;

    /** The reporter hears the summary, and the stack traces of faults. */
    public Skips(Reporter reporter) {
        this.reporter = reporter;
    }

    /** Returns the result of the work, or records why the utterance failed. A {@link FatalException} is rethrown. */
    public <T> Optional<T> attempt(String id, Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (FatalException e) {
            throw e;
        } catch (SyrinxException e) {
            add(new Skipped(id, String.valueOf(e.getMessage())));
        } catch (RuntimeException e) {
            add(new Skipped(id, describe(e, reporter)));
        }
        return Optional.empty();
    }

    /** A sentence on a failure that is not the user's fault. Its stack trace is reported as a detail. */
    public static String describe(Throwable fault, Reporter reporter) {
        StringWriter trace = new StringWriter();
        fault.printStackTrace(new PrintWriter(trace));
        reporter.detail(trace.toString());
        return "A fault in Syrinx or a plugin: " + fault + ". Run with --verbose to see where.";
    }

    /** Records an utterance. Only the first reason for an id is kept. */
    public void add(Skipped skipped) {
        byId.putIfAbsent(skipped.id(), skipped);
    }

    /** Adds the utterances that lack either audio or a transcript. */
    public void addGaps(Corpus corpus) {
        corpus.withoutAudio().forEach(text -> add(new Skipped(text.id(), "It has a transcript and no audio.")));
        corpus.utterances().stream()
                .filter(utterance -> utterance.words().isEmpty())
                .forEach(utterance -> add(new Skipped(utterance.id(), "It has audio and no transcript.")));
    }

    /** In order of id. */
    public List<Skipped> toList() {
        return List.copyOf(byId.values());
    }

    /** Sums up in one warning. The reasons that do not fit there are reported as details. */
    public void report(int utterances) {
        if (!byId.isEmpty()) {
            reporter.warn("Skipped " + byId.size() + " of " + Listing.count(utterances, "utterance") + ":" + reasons());
            byId.values().stream().skip(LISTED).forEach(skipped -> reporter.detail(line(skipped)));
        }
    }

    /** The error for when nothing is left. */
    public SyrinxException failure(String headline) {
        return new AllSkippedException(byId.isEmpty() ? headline + "." : headline + ":" + reasons(), toList());
    }

    private String reasons() {
        String first =
                byId.values().stream().limit(LISTED).map(s -> "\n  " + line(s)).collect(Collectors.joining());
        return byId.size() <= LISTED ? first : first + "\n  and " + (byId.size() - LISTED) + " more.";
    }

    private static String line(Skipped skipped) {
        return skipped.id() + ": " + skipped.reason();
    }
}

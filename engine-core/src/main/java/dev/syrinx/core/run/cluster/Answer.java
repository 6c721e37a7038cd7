package dev.syrinx.core.run.cluster;

import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * What came of a job on some neighbouring shares.
 *
 * @param failure that of the first share that failed, in which case there are no results
 * @param workers by name
 * @param savedSeconds the CPU time that features from the cache once took
 * @param mergedBytes the size of all the answers that went into it
 */
record Answer(
        List<Packed> results,
        Optional<Failure> failure,
        Map<String, Status> workers,
        Set<Message> messages,
        double cpuSeconds,
        double savedSeconds,
        long mergedBytes) {
    record Message(Reporter.Level level, String text) {}

    /** How a worker started. It is in every answer, since any one of them may be lost. */
    record Status(String kernel, List<String> warnings) {}

    /** A {@link SyrinxException} on its way. */
    record Failure(String worker, String message, boolean usage) {
        SyrinxException toException() {
            return usage ? new UsageException(message) : new FatalException("On the worker " + worker + ": " + message);
        }
    }

    /** Joins answers, with {@code join} for their results. */
    static Answer of(List<Answer> parts, UnaryOperator<List<Packed>> join, long bytes) {
        Optional<Failure> failure =
                parts.stream().flatMap(part -> part.failure.stream()).findFirst();
        Map<String, Status> workers = new TreeMap<>();
        Set<Message> messages = new LinkedHashSet<>();
        for (Answer part : parts) {
            workers.putAll(part.workers);
            messages.addAll(part.messages);
        }
        return new Answer(
                failure.isPresent()
                        ? List.of()
                        : join.apply(parts.stream()
                                .flatMap(part -> part.results.stream())
                                .toList()),
                failure,
                workers,
                messages,
                parts.stream().mapToDouble(Answer::cpuSeconds).sum(),
                parts.stream().mapToDouble(Answer::savedSeconds).sum(),
                bytes + parts.stream().mapToLong(Answer::mergedBytes).sum());
    }
}

package dev.syrinx.plugins.experiments;

import dev.syrinx.api.cache.Cache;
import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.ToolExtension;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.tool.experiment.Fingerprints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Runs the steps of an experiment through the cache, and stores each with its warnings, CPU time and notes. */
final class Steps {
    private static final String RECORD = "record";

    /** Their code decides what a step holds, so it is part of every key. */
    private static final List<Spec> TOOLS = Stream.of("experiments", "scoring", "lattices", "transcription")
            .map(Spec::named)
            .toList();

    private final Engine engine;
    private final Cache cache;
    private final StepLog log;
    private final Reporter user;
    private final Set<CacheKey> seen = new HashSet<>();
    /** Each with the work that first gave it, or nothing if it came between steps. */
    private final Map<String, String> warnings = new LinkedHashMap<>();

    private int computed;

    /** A finished step. */
    record Result(CacheKey key, Path folder, double cpuSeconds, BinaryReader notes) {}

    /** Fills a folder, and may note values beside its files. */
    interface Work {
        void run(Path folder, BinaryWriter notes) throws IOException;
    }

    Steps(Engine engine, StepLog log, Reporter user) {
        this.engine = engine;
        this.log = log;
        this.user = user;
        cache = new Cache(engine.settings().cache(), user);
    }

    /** Announces {@code what} and does the work, unless the cache has it. Then its warnings are given again. */
    Result run(CacheKey inputs, String what, Work work) {
        CacheKey key = CacheKey.of(
                inputs.kind(), inputs, engine.tool(Fingerprints.class).chain(ToolExtension.class, TOOLS));
        int computedBefore = computed;
        Path folder = cache.step(key, temporary -> {
            user.info("  " + what);
            noteWarningsBetweenSteps();
            double start = cpuSeconds();
            BinaryWriter notes = new BinaryWriter();
            work.run(temporary, notes);
            BinaryWriter record = new BinaryWriter().writeDouble(cpuSeconds() - start);
            record.writeList(log.takeWarnings(), record::writeString).writeBytes(notes.toBytes());
            Files.write(temporary.resolve(RECORD), record.toBytes());
            computed++;
        });
        try {
            BinaryReader record = new BinaryReader(Files.readAllBytes(folder.resolve(RECORD)));
            double seconds = record.readDouble();
            for (String warning : record.readList(record::readString)) {
                if (warnings.putIfAbsent(warning, what + ": ") == null && computed == computedBefore) {
                    user.warn(what + ", in an earlier run: " + warning);
                }
            }
            seen.add(key);
            return new Result(key, folder, seconds, new BinaryReader(record.readBytes()));
        } catch (IOException e) {
            throw SyrinxException.cannotRead(folder, e);
        }
    }

    /** The warnings so far: those of every step, cached or not, and those given between steps. */
    List<String> warnings() {
        noteWarningsBetweenSteps();
        return warnings.entrySet().stream()
                .map(entry -> entry.getValue() + entry.getKey())
                .toList();
    }

    private void noteWarningsBetweenSteps() {
        log.takeWarnings().forEach(warning -> warnings.putIfAbsent(warning, ""));
    }

    String summary() {
        return Listing.count(computed, "step") + " computed, " + (seen.size() - computed) + " found in the cache";
    }

    /** The work of a cluster counts, and so do features from the cache, as if they had been computed. */
    private double cpuSeconds() {
        return ProcessHandle.current()
                                .info()
                                .totalCpuDuration()
                                .orElse(Duration.ZERO)
                                .toNanos()
                        / 1e9
                + engine.externalCpuSeconds();
    }
}

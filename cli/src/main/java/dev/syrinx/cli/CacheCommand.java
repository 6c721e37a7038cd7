package dev.syrinx.cli;

import dev.syrinx.api.cache.Cache;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.TextTable;
import dev.syrinx.api.report.UsageException;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "cache",
        description = "Show what the cache holds: the steps of experiments, prepared models and archives of classes.",
        subcommands = CacheCommand.Trim.class,
        synopsisSubcommandLabel = "[COMMAND]")
final class CacheCommand extends EngineCommand {
    @Override
    void run(Engine engine, PrintWriter out) {
        List<Cache.Entry> entries = cacheOf(engine).entries();
        TextTable table = new TextTable().add("Kind", "Entries", "MB");
        entries.stream()
                .collect(Collectors.groupingBy(Cache.Entry::kind, TreeMap::new, Collectors.toList()))
                .forEach((kind, some) -> table.add(kind, some.size(), megabytes(some)));
        out.println(engine.settings().cache());
        table.add("all", entries.size(), megabytes(entries)).print(out);
    }

    private static Cache cacheOf(Engine engine) {
        return new Cache(engine.settings().cache(), engine.settings().reporter());
    }

    private static double megabytes(List<Cache.Entry> entries) {
        return entries.stream().mapToLong(Cache.Entry::bytes).sum() / 1e6;
    }

    @Command(name = "trim", description = "Remove cached work, the longest unused first. Corpora stay.")
    static final class Trim extends EngineCommand {
        private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,15}(?:\\.\\d+)?) ?([KMGT]?)B?");

        @Option(
                names = "--max-size",
                paramLabel = "SIZE",
                description = "Keep no more than this, as in 500M or 2G; 0 removes all.")
        private @Nullable String size;

        @Option(
                names = "--unused-days",
                paramLabel = "N",
                description = "Remove what no run has used for so many days.")
        private @Nullable Integer days;

        @Override
        void run(Engine engine, PrintWriter out) {
            if ((size == null && days == null) || (days != null && days < 0)) {
                throw new UsageException("Say what to keep, with --max-size SIZE or --unused-days N.");
            }
            Instant since = days == null ? Instant.EPOCH : Instant.now().minus(Duration.ofDays(days));
            List<Cache.Entry> removed = cacheOf(engine).trim(size == null ? Long.MAX_VALUE : bytes(size), since);
            out.printf(
                    Locale.ROOT, "Removed %s, %.1f MB.%n", Listing.count(removed.size(), "step"), megabytes(removed));
        }

        private static long bytes(String size) {
            Matcher parts = SIZE.matcher(size);
            if (!parts.matches()) {
                throw new UsageException("'" + size + "' is not a size. Write it like 500M or 2G.");
            }
            int power = parts.group(2).isEmpty()
                    ? 0
                    : 1 + "KMGT".indexOf(parts.group(2).toUpperCase(Locale.ROOT));
            return (long) (Double.parseDouble(parts.group(1)) * Math.pow(1000, power));
        }
    }
}

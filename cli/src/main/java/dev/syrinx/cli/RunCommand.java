package dev.syrinx.cli;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.job.Shard;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.tool.experiment.CellResult;
import dev.syrinx.api.tool.experiment.Experiments;
import dev.syrinx.api.tool.experiment.Report;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Run an experiment file: every cell of its grid, and a report.")
final class RunCommand extends AudioCommand {

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results, the report, and each cell's files.")
    private @Nullable Path folder;

    @Option(names = "--dry-run", description = "Check the file, print the plan, and do no work.")
    private boolean dryRun;

    @Parameters(paramLabel = "EXPERIMENT.toml", description = "The corpus and the grid.")
    private Path file;

    @Mixin
    ExecutorFlag executor;

    @Mixin
    private ShardFlag sharding;

    @Override
    void run(Engine engine, PrintWriter out) {
        if (folder == null && !dryRun) {
            throw new UsageException("Name a folder for the results with --out DIR.");
        }
        Shard shard = sharding.shard();
        Experiments experiments = engine.tool(Experiments.class);
        if (folder == null || dryRun) {
            experiments.dryRun(file).forEach(out::println);
        } else if (sharding.isGiven()) {
            conclude(experiments.runShard(file, shard, folder), engine, out);
        } else {
            print(experiments.run(file, folder), out);
        }
    }

    /** Prints the summary, and then fails if any cell did. */
    static void print(Report report, PrintWriter out) {
        out.println(report.summary());
        out.println("Report: " + report.page());
        out.flush();
        failIfAnyDid(report.results().cells());
    }

    private void conclude(List<CellResult> cells, Engine engine, PrintWriter out) {
        failIfAnyDid(cells);
        if (!sharding.isIdle(cells, "cells", engine)) {
            out.println("Shard " + sharding.shard() + " has finished " + Listing.count(cells.size(), "cell")
                    + ". When all have ended, run the same command without --shard for the report.");
        }
    }

    private static void failIfAnyDid(List<CellResult> cells) {
        long failed = cells.stream().filter(cell -> cell.failure().isPresent()).count();
        if (failed > 0) {
            throw new SyrinxException(failed + " of " + Listing.count(cells.size(), "cell") + " failed.");
        }
    }
}

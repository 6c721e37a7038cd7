package dev.syrinx.plugins.experiments;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.io.OutputFolder;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.experiments.cache.CopyJob;
import dev.syrinx.plugins.experiments.file.Cell;
import dev.syrinx.plugins.experiments.file.CellGroup;
import dev.syrinx.plugins.experiments.file.Fold;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Copies what a cell made out of the cache. The folder's name ends in a digest of its content, so one that is there is
 * already right, and nothing ever has to be deleted.
 */
final class CellFolder {
    private static final int LONGEST_LABEL = 60;

    private CellFolder() {}

    /** Writes further files in the folder of the fold with this index. */
    private interface Extras {
        void write(int fold, Path folder) throws IOException;
    }

    /** Returns the folder, relative to {@code out}. */
    static String write(Path out, Cell cell, List<FoldRun.Outcome> outcomes, Engine engine) {
        return write(
                out,
                cell.label(),
                outcomes.stream().map(FoldRun.Outcome::fold).toList(),
                outcomes.stream().map(FoldRun.Outcome::hypotheses).toList(),
                engine,
                (fold, folder) -> copyModelAndLattices(outcomes.get(fold), folder, engine));
    }

    /** The same for a group, whose models and lattices are in its members' folders. */
    static String write(Path out, CellGroup group, List<Fold> folds, List<List<Hypotheses>> byFold, Syrinx engine) {
        return write(out, group.label(), folds, byFold, engine, (fold, folder) -> {});
    }

    private static String write(
            Path out, String title, List<Fold> folds, List<List<Hypotheses>> byFold, Syrinx engine, Extras extras) {
        Stream<Object> content =
                byFold.stream().flatMap(List::stream).map(words -> words.set().name() + words.key());
        String label = title.replaceAll("[^\\p{L}\\p{N}]+", "-");
        String name = "cells/" + label.substring(0, Math.min(label.length(), LONGEST_LABEL)) + "-"
                + CacheKey.of("cell", content.toArray()).digest().substring(0, 8);
        Path target = out.resolve(name);
        try {
            if (OutputFolder.isFree(target)) {
                OutputFolder.create(target, folder -> {
                    for (int fold = 0; fold < folds.size(); fold++) {
                        Path inner = Files.createDirectories(
                                folder.resolve(folds.get(fold).name()));
                        byFold.get(fold).forEach(words -> writeTranscripts(words, inner, engine));
                        extras.write(fold, inner);
                    }
                });
            }
        } catch (SyrinxException e) {
            // Another run with the same output may have been quicker.
            if (OutputFolder.isFree(target)) {
                throw e;
            }
        }
        return name;
    }

    private static void writeTranscripts(Hypotheses words, Path folder, Syrinx engine) {
        String set = OutputFile.safeName(words.set().name());
        engine.writeTranscripts(words.transcripts(), folder.resolve(set + ".hyp"));
        engine.writeTranscripts(words.set().corpus().transcripts(), folder.resolve(set + ".ref"));
    }

    private static void copyModelAndLattices(FoldRun.Outcome outcome, Path folder, Engine engine) throws IOException {
        Files.copy(outcome.search().model().file(), folder.resolve("model"));
        for (FoldRun.Recognised recognised : outcome.sets()) {
            String set = OutputFile.safeName(recognised.set().name());
            Path lattices = Files.createDirectory(folder.resolve(set + "-" + Passes.LATTICES));
            try (Stream<Path> files = Files.list(recognised.chosen().lattices())) {
                new CopyJob(lattices).copy(files.sorted().toList(), engine);
            }
        }
    }
}

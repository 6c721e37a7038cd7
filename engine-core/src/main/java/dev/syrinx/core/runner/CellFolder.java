package dev.syrinx.core.runner;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.core.cache.Key;
import dev.syrinx.core.experiment.Cell;
import dev.syrinx.core.files.OutputFile;
import dev.syrinx.core.files.OutputFolder;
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

    /** Returns the folder, relative to {@code out}. */
    static String write(Path out, Cell cell, List<FoldRun.Outcome> outcomes, Syrinx engine) {
        Stream<Object> content = outcomes.stream()
                .flatMap(o -> o.sets().stream())
                .map(set -> set.set().name() + set.chosen().key());
        String label = cell.label().replaceAll("[^\\p{L}\\p{N}]+", "-");
        String name = "cells/" + label.substring(0, Math.min(label.length(), LONGEST_LABEL)) + "-"
                + Key.of("cell", content.toArray()).digest().substring(0, 8);
        Path target = out.resolve(name);
        try {
            if (OutputFolder.isFree(target)) {
                OutputFolder.create(target, folder -> {
                    for (FoldRun.Outcome outcome : outcomes) {
                        write(
                                outcome,
                                Files.createDirectories(
                                        folder.resolve(outcome.fold().name())),
                                engine);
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

    private static void write(FoldRun.Outcome outcome, Path folder, Syrinx engine) throws IOException {
        Files.copy(outcome.search().model().file(), folder.resolve("model"));
        for (FoldRun.Recognised recognised : outcome.sets()) {
            String set = OutputFile.safeName(recognised.set().name());
            engine.writeTranscripts(recognised.chosen().transcripts(), folder.resolve(set + ".hyp"));
            engine.writeTranscripts(recognised.set().corpus().transcripts(), folder.resolve(set + ".ref"));
            Path lattices = Files.createDirectory(folder.resolve(set + "-" + Passes.LATTICES));
            try (Stream<Path> files = Files.list(recognised.chosen().lattices())) {
                for (Path file : files.toList()) {
                    Files.copy(file, lattices.resolve(file.getFileName()));
                }
            }
        }
    }
}

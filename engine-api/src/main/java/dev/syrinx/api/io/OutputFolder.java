package dev.syrinx.api.io;

import dev.syrinx.api.report.SyrinxException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.stream.Stream;

/** A folder that appears whole or not at all. */
public final class OutputFolder {
    private OutputFolder() {}

    /** Whether nothing is there, or only an empty folder. */
    public static boolean isFree(Path folder) {
        if (!Files.isDirectory(folder)) {
            return !Files.exists(folder);
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.findAny().isEmpty();
        } catch (IOException e) {
            throw SyrinxException.cannotRead(folder, e);
        }
    }

    /** Fills a temporary folder beside {@code folder}, which must be {@linkplain #isFree free}, and renames it. */
    public static void create(Path folder, OutputFile.Content<Path> content) {
        if (!isFree(folder)) {
            throw new SyrinxException(folder + " already holds files, and they are left alone. Name a new folder.");
        }
        try {
            Path target = Files.exists(folder) ? folder.toRealPath() : folder;
            Path temporary = Files.createDirectory(OutputFile.temporarySibling(target));
            try {
                content.writeTo(temporary);
                Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                discard(temporary);
            }
        } catch (IOException e) {
            throw SyrinxException.cannotWrite(folder, e);
        }
    }

    /** Makes a hidden, empty file that has never been there before. The caller deletes it. */
    public static Path createMarker(Path folder) {
        try {
            return Files.createFile(OutputFile.temporarySibling(folder.resolve("marker")));
        } catch (IOException e) {
            throw SyrinxException.cannotWrite(folder, e);
        }
    }

    /** Deletes a temporary folder that Syrinx made, if it is there. */
    public static void discard(Path temporary) throws IOException {
        if (Files.exists(temporary)) {
            try (Stream<Path> tree = Files.walk(temporary)) {
                for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }
}

package dev.syrinx.cli;

import dev.syrinx.api.report.UsageException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Takes the spellings of Kaldi's users for a place of lattices: {@code -}, and prefixes such as {@code ark:}. */
final class ArchivePath {
    static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");

    private ArchivePath() {}

    static Path input(Path given) {
        return resolve(given, Path.of("/dev/stdin"));
    }

    static Path output(Path given) {
        return resolve(given, STANDARD_OUTPUT);
    }

    private static Path resolve(Path given, Path standard) {
        String name =
                Files.exists(given) ? given.toString() : given.toString().replaceFirst("^(ark|scp)(,[a-z]{1,2})*:", "");
        if (name.endsWith("|") || name.startsWith("|")) {
            throw new UsageException("'" + given + "' is a command, and none is run. Name the file, which may be"
                    + " gzipped, or join the commands in the shell and give -.");
        }
        return name.equals("-") ? standard : Path.of(name);
    }
}

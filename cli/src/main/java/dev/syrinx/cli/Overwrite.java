package dev.syrinx.cli;

import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.core.files.OutputFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import picocli.CommandLine.Option;

/** Lets a command replace its own kind of output, as a rerun does, and nobody's other files. */
final class Overwrite {
    @Option(names = "--force", order = 60, description = "Replace the output even if it is some other kind of file.")
    private boolean force;

    /**
     * Checks, before any work, that a file can be written and that no harm comes of it.
     *
     * @param kind what the command writes, such as "a model"
     * @param isKind tells whether an existing file is one
     */
    OutputFile claim(Path path, String kind, Predicate<Path> isKind) {
        OutputFile file = OutputFile.at(path);
        if (!force && file.wouldReplaceContent() && !isKind.test(path)) {
            throw new SyrinxException(path + " exists and is not " + kind
                    + ", so it is left alone. Name another output, or add --force to replace it.");
        }
        return file;
    }

    /** The first bytes of a file. */
    static byte[] head(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(256);
        } catch (IOException e) {
            throw SyrinxException.cannotRead(file, e);
        }
    }

    /** Whether a file is text that has ARPA's opening line near its top. */
    static boolean isArpa(Path file) {
        try {
            return TextReader.firstLines(file).contains("\\data\\");
        } catch (SyrinxException e) {
            return false;
        }
    }
}

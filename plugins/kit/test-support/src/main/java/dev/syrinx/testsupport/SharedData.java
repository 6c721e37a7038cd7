package dev.syrinx.testsupport;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Finds the real speech and reference files, which are not part of the project. */
public final class SharedData {
    private SharedData() {}

    /**
     * A file or folder under {@code $SYRINX_DATA}, by default {@code ../shared} beside the checkout. The calling test
     * is skipped if that folder is absent, and fails if the folder is there without the file.
     */
    public static Path resolve(String relative) {
        String variable = System.getenv("SYRINX_DATA");
        Path checkout = Path.of(System.getProperty("syrinx.checkout", "."));
        Path root = checkout.resolve(variable == null || variable.isEmpty() ? "../shared" : variable)
                .normalize();
        Assumptions.assumeTrue(Files.isDirectory(root), () -> "There is no test data in " + root);
        Path path = root.resolve(relative);
        if (!Files.exists(path)) {
            throw new AssertionError(path + " is missing");
        }
        return path;
    }

    /** Skips the calling test unless Kaldi's programs are on the path. */
    public static void assumeKaldi() {
        assumeInstalled("lattice-copy");
    }

    /** Skips the calling test unless a program is on the path. */
    public static void assumeInstalled(String program) {
        Assumptions.assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, program))),
                program + " is not installed");
    }
}

package dev.syrinx.core.base.files;

import dev.syrinx.api.report.SyrinxException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Makes temporary files in the cache or, where that cannot be written, in the system's temporary folder. */
public record Scratch(Path cache) {
    public Path newFile(String prefix) {
        try {
            Path folder = Files.isDirectory(cache) ? cache : Files.createDirectories(cache);
            return Files.createTempFile(folder, prefix, ".part");
        } catch (IOException first) {
            try {
                return Files.createTempFile("syrinx-" + prefix, ".part");
            } catch (IOException second) {
                throw failure(first);
            }
        }
    }

    public SyrinxException failure(IOException cause) {
        return new SyrinxException(
                "Cannot use the cache " + cache + " (" + cause.getMessage()
                        + "). Free some space, or set SYRINX_CACHE to another folder.",
                cause);
    }
}

package dev.syrinx.api.io;

import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.report.SyrinxException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Makes temporary files in the cache or, where that cannot be written, in the system's temporary folder. */
public record Scratch(Path cache) {
    /** Creates an empty file, which the caller deletes. */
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

    /** A file to write and read, which is deleted when it is closed. */
    public FileChannel newChannel(String prefix) {
        try {
            return FileChannel.open(
                    newFile(prefix),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** It is fatal. A full disk must not pass for a bad utterance, or a result would be cached without that one. */
    public SyrinxException failure(IOException cause) {
        FatalException failure = new FatalException("Cannot use the cache " + cache + " (" + cause.getMessage()
                + "). Free some space, or set SYRINX_CACHE to another folder.");
        failure.initCause(cause);
        return failure;
    }
}

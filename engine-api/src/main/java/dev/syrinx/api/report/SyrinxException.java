package dev.syrinx.api.report;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * A failure that the user can mend. The message is shown as it is, so it is a sentence that names the file and line,
 * the cause and the remedy. Thrown while one utterance is processed, it skips that utterance alone.
 */
public class SyrinxException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SyrinxException(String message) {
        super(message);
    }

    public SyrinxException(String message, Throwable cause) {
        super(message, cause);
    }

    public static SyrinxException cannotRead(Path file, IOException cause) {
        String reason = Files.isDirectory(file) ? "it is a folder, and a file is needed" : reason(cause);
        return new SyrinxException("Cannot read " + file + ": " + reason + ".", cause);
    }

    public static SyrinxException cannotWrite(Path file, IOException cause) {
        return new SyrinxException("Cannot write " + file + ": " + reason(cause) + ".", cause);
    }

    private static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "there is no such file or folder; check the path";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission is denied";
        }
        if (cause instanceof FileAlreadyExistsException taken) {
            return "the file " + taken.getFile() + " is in the way; choose another path";
        }
        if (cause instanceof EOFException) {
            return "it ends too early; copy or download it again";
        }
        String message = cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
        return message == null ? cause.toString() : message;
    }
}

package dev.syrinx.api.io;

import dev.syrinx.api.report.SyrinxException;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** A file that appears whole or not at all: it is written under a temporary name beside its own, then renamed. */
public final class OutputFile {
    private static final List<Path> DEVICE_FOLDERS = Stream.of("/dev/fd", "/dev/stdout", "/dev/stderr", "/proc")
            .map(Path::of)
            .toList();

    /** File systems allow 255, and {@code .TextGrid} and {@code .jsonl.gz} take nine. */
    private static final int MAX_NAME_BYTES = 246;

    private final Path path;

    /**
     * Writes a file's content.
     *
     * @param <T> where it writes
     */
    @FunctionalInterface
    public interface Content<T> {
        void writeTo(T out) throws IOException;
    }

    /** On lattices this takes half the time of the usual level, for files that are an eighth larger. */
    private static final class FastGzip extends GZIPOutputStream {
        FastGzip(OutputStream out) throws IOException {
            super(out, 1 << 15);
            def.setLevel(3);
        }
    }

    private OutputFile(Path path) {
        this.path = path;
    }

    /**
     * Makes the folders above the file and checks that it can be written, so that a long job does not fail at its end.
     */
    public static OutputFile at(Path path) {
        if (Files.isDirectory(path)) {
            throw new SyrinxException("Cannot write " + path + ": it is a folder. Name a file.");
        }
        OutputFile file = new OutputFile(path);
        try {
            if (Files.exists(path) && !Files.isWritable(path)) {
                throw new AccessDeniedException(path.toString());
            }
            if (!file.isStream()) {
                Files.delete(Files.createFile(temporarySibling(file.target())));
            }
        } catch (IOException e) {
            throw SyrinxException.cannotWrite(path, e);
        }
        return file;
    }

    /**
     * An id as a file name that stays in its folder and that every system accepts, with room for an extension. Distinct
     * ids stay distinct: a name that would be too long ends in a hash of the id.
     */
    public static String safeName(String id) {
        StringBuilder name = new StringBuilder();
        for (int i = 0; i < id.length(); i++) {
            char c = id.charAt(i);
            boolean unsafe = c < ' ' || "/\\:*?\"<>|%".indexOf(c) >= 0 || (i == 0 && c == '.');
            name.append(unsafe ? "%" + HexFormat.of().withUpperCase().toHexDigits((byte) c) : c);
        }
        byte[] bytes = name.toString().getBytes(StandardCharsets.UTF_8);
        if (bytes.length <= MAX_NAME_BYTES) {
            return name.toString();
        }
        String hash = "%~" + UUID.nameUUIDFromBytes(bytes);
        int end = MAX_NAME_BYTES - hash.length();
        // In UTF-8, bytes of the form 10xxxxxx continue a character.
        while ((bytes[end] & 0xc0) == 0x80) {
            end--;
        }
        return new String(bytes, 0, end, StandardCharsets.UTF_8) + hash;
    }

    /** Whether a file with something in it is there now. */
    public boolean wouldReplaceContent() {
        return !isStream() && path.toFile().length() > 0;
    }

    /** Writes bytes as they are. If {@code content} fails, any earlier file stays. */
    public void write(Content<OutputStream> content) {
        try {
            if (isStream()) {
                writeTo(path, content, StandardOpenOption.APPEND);
                return;
            }
            Path target = target();
            Path temporary = temporarySibling(target);
            try {
                writeTo(temporary, content, StandardOpenOption.CREATE_NEW);
                Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(temporary);
            }
        } catch (IOException e) {
            throw SyrinxException.cannotWrite(path, e);
        }
    }

    /** Writes bytes, gzipped if the name ends in {@code .gz}. */
    public void writePacked(Content<OutputStream> content) {
        write(bytes -> {
            try (OutputStream out = path.toString().endsWith(".gz") ? new FastGzip(bytes) : bytes) {
                content.writeTo(out);
            }
        });
    }

    /** Writes UTF-8, gzipped if the name ends in {@code .gz}. */
    public void writeText(Content<Writer> content) {
        writePacked(out -> {
            try (Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8))) {
                content.writeTo(writer);
            }
        });
    }

    /** A fresh hidden name in the same folder, which is made if need be. */
    static Path temporarySibling(Path target) throws IOException {
        Path folder = Objects.requireNonNull(target.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        return folder.resolve(".syrinx-" + Long.toHexString(new Random().nextLong()) + ".part");
    }

    /** A pipe or a device must be written into, not replaced. */
    private boolean isStream() {
        return Files.exists(path)
                && (!Files.isRegularFile(path) || DEVICE_FOLDERS.stream().anyMatch(path::startsWith));
    }

    /** A symbolic link stays, and its target is replaced. */
    private Path target() throws IOException {
        return Files.exists(path) ? path.toRealPath() : path;
    }

    private static void writeTo(Path file, Content<OutputStream> content, StandardOpenOption mode) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file, mode), 1 << 16)) {
            content.writeTo(out);
        }
    }
}

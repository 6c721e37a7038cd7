package dev.syrinx.api.cache;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.io.Scratch;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.report.SyrinxException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * The name of a folder in the cache, and the name, length and CRC-32C of each file in it, kept in a hidden file there.
 * Hidden files are not covered, since file managers add their own and no reader of a folder takes them.
 */
final class Seal {
    static final String FILE = ".checksums";

    private static final int SYNCING_THREADS = 16;

    private final ByteBuffer block = ByteBuffer.allocateDirect(1 << 18);
    private final Path folder;

    Seal(Path folder) {
        this.folder = folder;
    }

    /** Seals the folder for the name that it is about to get, and waits until all of it is on the disk. */
    void write(String name) throws IOException {
        BinaryWriter out = new BinaryWriter().writeString(name);
        List<String> entries = entries();
        out.writeList(entries, out::writeString);
        for (String entry : entries) {
            out.writeLong(checksum(entry));
        }
        syncEach(entries, folder, entry -> sync(folder.resolve(entry)));
        new ChecksummedFile(folder.resolve(FILE)).write(out.toBytes());
        sync(folder);
    }

    /** Whether the folder holds what it did when it was sealed. With {@code exactly}, it may hold nothing more. */
    boolean isIntact(boolean exactly) {
        Optional<byte[]> kept = new ChecksummedFile(folder.resolve(FILE)).read();
        if (kept.isEmpty()) {
            return false;
        }
        try {
            BinaryReader in = new BinaryReader(kept.get());
            boolean intact = in.readString().equals(String.valueOf(folder.getFileName()));
            List<String> entries = in.readList(in::readString);
            for (int i = 0; intact && i < entries.size(); i++) {
                intact = checksum(entries.get(i)) == in.readLong();
            }
            return intact && (!exactly || entries.equals(entries()));
        } catch (IOException | InvalidPathException | SyrinxException e) {
            return false;
        }
    }

    /** The files and folders below this one, each after the folder that holds it. */
    List<String> entries() throws IOException {
        List<String> entries = new ArrayList<>();
        addEntries(folder, "", entries);
        return entries;
    }

    private static void addEntries(Path parent, String prefix, List<String> entries) throws IOException {
        List<String> names = new ArrayList<>();
        try (DirectoryStream<Path> children = Files.newDirectoryStream(parent)) {
            children.forEach(child -> names.add(String.valueOf(child.getFileName())));
        } catch (DirectoryIteratorException e) {
            throw new IOException(e);
        }
        Collections.sort(names);
        for (String name : names) {
            if (!name.startsWith(".")) {
                entries.add(prefix + name);
                if (Files.isDirectory(parent.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                    addEntries(parent.resolve(name), prefix + name + "/", entries);
                }
            }
        }
    }

    /** The low half of the length, and then the CRC; -1 for a folder; the length of a self-checking file. */
    private long checksum(String entry) throws IOException {
        Path file = folder.resolve(entry);
        if (Files.isDirectory(file)) {
            return -1;
        }
        if (entry.endsWith(Cache.SELF_CHECKING)) {
            return Files.size(file);
        }
        CRC32C crc = new CRC32C();
        try (FileChannel in = FileChannel.open(file)) {
            while (in.read(block.clear()) >= 0) {
                crc.update(block.flip());
            }
            return in.position() << Integer.SIZE | crc.getValue();
        }
    }

    /** Does writes that wait for the disk. Side by side they share its flushes, and take a fraction of the time. */
    static <T> void syncEach(List<T> items, Path folder, OutputFile.Content<T> write) {
        new WorkerThreads(SYNCING_THREADS).forEach(items.size(), index -> {
            try {
                write.writeTo(items.get(index));
            } catch (IOException e) {
                throw new Scratch(folder).failure(e);
            }
        });
    }

    private static void sync(Path path) throws IOException {
        boolean isFolder = Files.isDirectory(path);
        // Windows syncs only a file that is open for writing.
        try (FileChannel channel = FileChannel.open(
                path, !isFolder && Files.isWritable(path) ? StandardOpenOption.WRITE : StandardOpenOption.READ)) {
            channel.force(true);
        } catch (IOException e) {
            // Windows and some network file systems cannot sync a folder. The seal still shows what a crash lost.
            if (!isFolder) {
                throw e;
            }
        }
    }
}

package dev.syrinx.api.cache;

import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.io.OutputFolder;
import dev.syrinx.api.io.Scratch;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Folders of finished work, each named by its key. A folder is filled under another name and then renamed, under a lock
 * that the system drops if the process dies. So a killed run leaves nothing half done, and two runs share their work.
 *
 * <p>Every entry is checksummed and synced before it is named, and checked whenever it is asked for. A damaged one is
 * never handed out: it is made again, with one warning.
 */
public final class Cache {
    /**
     * The ending of a file that is too large to read on each use. Only its length is checked here, so it must carry
     * checksums of its own, and its reader must check whatever it reads.
     */
    public static final String SELF_CHECKING = ".checked";

    private static final Pattern ENTRY = Pattern.compile("([a-z0-9-]+)-[0-9a-f]{32}(\\.part)?");
    private static final String IN_USE = "in-use.lock";

    static final String DAMAGED = " in the cache is damaged, so it is made again.";

    private final Path root;
    private final ClassArchives archives;
    private final Reporter reporter;

    /** One piece of work, or what a killed run left of one. */
    public record Entry(Path folder, String kind, long bytes, Instant used) {}

    /** Takes the folder that {@code Services.cache} gives. The reporter hears of damage. */
    public Cache(Path cache, Reporter reporter) {
        root = cache.resolve("steps");
        archives = new ClassArchives(cache.resolve(ClassArchives.KIND));
        this.reporter = reporter;
    }

    /** Whether a warning tells of damage to the cache. It holds for this run alone, so it must not be cached itself. */
    public static boolean isDamageWarning(String warning) {
        return warning.endsWith(DAMAGED);
    }

    /** The folder of a piece of work, which {@code work} fills unless it has been done before. Do not change it. */
    public Path step(CacheKey key, OutputFile.Content<Path> work) {
        return step(key, folder -> true, work);
    }

    /** The same, but a folder that fails the caller's own check counts as damaged too. */
    public Path step(CacheKey key, Predicate<Path> isSound, OutputFile.Content<Path> work) {
        Path folder = root.resolve(key.toString());
        repairing(folder, true, isSound, () -> {
            remove(folder);
            fill(folder, work);
        });
        return touch(folder);
    }

    /** The folder of a piece of work, if it has been done. One that is damaged is removed, for the caller to redo. */
    public Optional<Path> find(CacheKey key) {
        Path folder = root.resolve(key.toString());
        try {
            return Files.exists(folder) && !repairing(folder, true, any -> true, () -> remove(folder))
                    ? Optional.of(touch(folder))
                    : Optional.empty();
        } catch (SyrinxException e) {
            // It is damaged and cannot be removed. The caller hears why when it tries to keep its own result.
            return Optional.empty();
        }
    }

    /**
     * As {@link #step}, for a folder whose path users are given. It is never trimmed, and files that they add to it
     * stay.
     *
     * @param name relative to the cache
     */
    public Path permanentFolder(Path name, OutputFile.Content<Path> work) {
        Path folder = root.resolveSibling(name);
        repairing(folder, false, any -> true, () -> fill(folder, work));
        return folder;
    }

    /** Opens a set of small results under one key, such as the features of each utterance. */
    public CachedItems items(CacheKey key) {
        Path folder = root.resolve(key.toString());
        try {
            if (Files.isRegularFile(folder) && Files.deleteIfExists(folder)) {
                reporter.warn(folder + DAMAGED);
            }
            return new CachedItems(touch(Files.createDirectories(folder)), reporter);
        } catch (IOException e) {
            throw new Scratch(root).failure(e);
        }
    }

    /** Does a job during which nothing may be trimmed away. */
    public <T> T using(Supplier<T> job) {
        try (FileChannel lock = lockFile(IN_USE)) {
            await(lock, true);
            return job.get();
        } catch (IOException e) {
            throw new Scratch(root).failure(e);
        }
    }

    /** All entries, the longest unused first. */
    public List<Entry> entries() {
        try (Stream<Path> folders = Files.isDirectory(root) ? Files.list(root) : Stream.empty()) {
            List<Entry> entries = new ArrayList<>(archives.entries());
            for (Path folder : folders.toList()) {
                Matcher name = ENTRY.matcher(String.valueOf(folder.getFileName()));
                if (name.matches()) {
                    String kind = name.group(2) == null ? name.group(1) : "unfinished";
                    entries.add(new Entry(
                            folder,
                            kind,
                            bytes(folder.toFile()),
                            Instant.ofEpochMilli(folder.toFile().lastModified())));
                }
            }
            entries.sort(Comparator.comparing(Entry::used));
            return entries;
        } catch (IOException e) {
            throw SyrinxException.cannotRead(root, e);
        }
    }

    /**
     * Removes what is unfinished or unused since a time, then the longest unused until the rest fits. Returns those.
     */
    public List<Entry> trim(long mostBytes, Instant usedSince) {
        try (FileChannel lock = lockFile(IN_USE)) {
            if (!tryLock(lock, false)) {
                throw new SyrinxException(
                        "An experiment is using the cache " + root + ". Trim it when that has ended.");
            }
            List<Entry> entries = entries();
            long left = entries.stream().mapToLong(Entry::bytes).sum();
            List<Entry> removed = new ArrayList<>();
            for (Entry entry : entries) {
                boolean unwanted = left > mostBytes
                        || entry.used().isBefore(usedSince)
                        || entry.kind().equals("unfinished");
                if (unwanted && removeUnlessBusy(entry)) {
                    left -= entry.bytes();
                    removed.add(entry);
                }
            }
            return removed;
        } catch (IOException e) {
            throw SyrinxException.cannotWrite(root, e);
        }
    }

    /** Removes an entry and its lock, unless it is being filled. */
    private boolean removeUnlessBusy(Entry entry) throws IOException {
        if (entry.kind().equals(ClassArchives.KIND)) {
            archives.remove(entry);
            return true;
        }
        String name = String.valueOf(entry.folder().getFileName()).replaceFirst("(\\.part)?$", ".lock");
        try (FileChannel lock = lockFile(name)) {
            if (!tryLock(lock, false)) {
                return false;
            }
            remove(entry.folder());
        }
        Files.deleteIfExists(root.resolve(name));
        return true;
    }

    private interface Repair {
        void run() throws IOException;
    }

    /** Runs a repair under the folder's lock if the folder is absent or damaged, and tells whether it did. */
    private boolean repairing(Path folder, boolean exactly, Predicate<Path> isSound, Repair repair) {
        Seal seal = new Seal(folder);
        if (seal.isIntact(exactly) && isSound.test(folder)) {
            return false;
        }
        try (FileChannel lock = lockFile(folder.getFileName() + ".lock")) {
            await(lock, false);
            if (seal.isIntact(exactly) && isSound.test(folder)) {
                return false;
            }
            if (Files.exists(folder)) {
                reporter.warn(folder + DAMAGED);
            }
            repair.run();
            return true;
        } catch (IOException e) {
            throw new Scratch(root).failure(e);
        }
    }

    /** Where the folder is there already, its files are replaced one by one, and the seal last. */
    private static void fill(Path folder, OutputFile.Content<Path> work) throws IOException {
        Path part = Path.of(folder + ".part");
        OutputFolder.discard(part);
        try {
            work.writeTo(Files.createDirectories(part));
            Seal seal = new Seal(part);
            seal.write(String.valueOf(folder.getFileName()));
            if (!Files.isDirectory(folder)) {
                Files.deleteIfExists(folder);
                Files.move(part, folder, StandardCopyOption.ATOMIC_MOVE);
                return;
            }
            for (String entry :
                    Stream.concat(seal.entries().stream(), Stream.of(Seal.FILE)).toList()) {
                if (Files.isDirectory(part.resolve(entry))) {
                    Files.createDirectories(folder.resolve(entry));
                } else {
                    Files.move(part.resolve(entry), folder.resolve(entry), StandardCopyOption.ATOMIC_MOVE);
                }
            }
        } finally {
            OutputFolder.discard(part);
        }
    }

    /** Renames first, so that half a folder is never reported as damage. */
    private static void remove(Path folder) throws IOException {
        Path part = Path.of(folder.toString().replaceFirst("(\\.part)?$", ".part"));
        if (!part.equals(folder) && Files.exists(folder)) {
            OutputFolder.discard(part);
            Files.move(folder, part, StandardCopyOption.ATOMIC_MOVE);
        }
        OutputFolder.discard(part);
    }

    /** Records the time of use. That fails for another user's folder, which can still be read. */
    private static Path touch(Path folder) {
        folder.toFile().setLastModified(System.currentTimeMillis());
        return folder;
    }

    private FileChannel lockFile(String name) throws IOException {
        Path folder = Files.isDirectory(root) ? root : Files.createDirectories(root);
        return FileChannel.open(
                folder.resolve(name), StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    private static void await(FileChannel file, boolean shared) throws IOException {
        while (!tryLock(file, shared)) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
        }
    }

    private static boolean tryLock(FileChannel file, boolean shared) throws IOException {
        try {
            return file.tryLock(0, Long.MAX_VALUE, shared) != null;
        } catch (OverlappingFileLockException e) {
            // Another thread of this JVM has it, which for a shared lock is as good.
            return shared;
        }
    }

    /** Unlike {@code Files.walk}, this does not fail if another process adds or removes files meanwhile. */
    static long bytes(File file) {
        File[] children = file.listFiles();
        return children == null
                ? file.length()
                : Arrays.stream(children).mapToLong(Cache::bytes).sum();
    }
}

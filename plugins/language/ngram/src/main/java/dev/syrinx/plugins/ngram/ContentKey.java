package dev.syrinx.plugins.ngram;

import dev.syrinx.api.cache.Cache;
import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.cache.Checksums;
import dev.syrinx.api.report.SyrinxException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The cache key of a file's content and of the code that reads it. For a large file the key is itself cached, under a
 * stamp of the file's path, size, inode and times. Unix sets the change time on every write, and no program can set it
 * back, so an edit is noticed even if it keeps the size and the modification time.
 *
 * @param largeBytes the size from which stamps are used
 */
record ContentKey(Path file, List<Class<?>> readers, Cache cache, long largeBytes, Clock clock) {
    private static final String KIND = "ngram";
    private static final String DIGEST = "digest";

    /** The coarsest clock of a file system. A second write within one tick would leave the stamp as it is. */
    private static final Duration TICK = Duration.ofSeconds(2);

    CacheKey key() throws IOException {
        if (Files.size(file) < largeBytes) {
            return checksum();
        }
        Instant started = clock.instant();
        Map<String, Object> stamp = stamp();
        CacheKey stampKey = CacheKey.of("stamp", file.toRealPath(), stamp, Checksums.key(KIND, List.of(), readers));
        Optional<Path> known = cache.find(stampKey);
        if (known.isPresent()) {
            try {
                return new CacheKey(KIND, Files.readString(known.get().resolve(DIGEST)));
            } catch (IOException e) {
                // It was trimmed away just now.
            }
        }
        CacheKey key = checksum();
        boolean settled = stamp.values().stream()
                .noneMatch(value -> value instanceof FileTime time
                        && Duration.between(time.toInstant(), started).abs().compareTo(TICK) < 0);
        if (settled && stamp.equals(stamp())) {
            try {
                cache.step(stampKey, folder -> Files.writeString(folder.resolve(DIGEST), key.digest()));
            } catch (SyrinxException e) {
                // The stamp only saves time.
            }
        }
        return key;
    }

    private CacheKey checksum() throws IOException {
        return Checksums.key(KIND, List.of(file), readers);
    }

    private Map<String, Object> stamp() throws IOException {
        boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
        return new TreeMap<>(Files.readAttributes(
                file, unix ? "unix:size,ino,ctime,lastModifiedTime" : "size,creationTime,lastModifiedTime"));
    }
}

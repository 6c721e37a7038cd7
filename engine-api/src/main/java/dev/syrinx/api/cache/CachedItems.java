package dev.syrinx.api.cache;

import dev.syrinx.api.report.Reporter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Small results in the cache, which come one by one and are trimmed together. They are written in batches. Thread-safe.
 */
public final class CachedItems {
    private static final int BATCH_BYTES = 1 << 22;

    private final Path folder;
    private final Reporter reporter;
    private final AtomicBoolean warned = new AtomicBoolean();
    private final Map<CacheKey, byte[]> pending = new ConcurrentHashMap<>();
    private final AtomicLong pendingBytes = new AtomicLong();

    CachedItems(Path folder, Reporter reporter) {
        this.folder = folder;
        this.reporter = reporter;
    }

    /** Empty if it was never put, or is damaged. */
    public Optional<byte[]> get(CacheKey key) {
        Optional<byte[]> waiting = Optional.ofNullable(pending.get(key));
        if (waiting.isPresent() || !Files.exists(file(key).path())) {
            return waiting;
        }
        Optional<byte[]> content = file(key).read();
        if (content.isEmpty() && !warned.getAndSet(true)) {
            reporter.warn("Some of " + folder + Cache.DAMAGED);
        }
        return content;
    }

    /** Keeps the array. Other runs may not see the item before {@link #flush}. */
    public void put(CacheKey key, byte[] content) {
        pending.put(key, content);
        if (pendingBytes.addAndGet(content.length) > BATCH_BYTES) {
            flush();
        }
    }

    /** Writes all that has been put, and waits until it is on the disk. */
    public synchronized void flush() {
        pendingBytes.set(0);
        Seal.syncEach(List.copyOf(pending.entrySet()), folder, item -> {
            file(item.getKey()).write(item.getValue());
            pending.remove(item.getKey());
        });
    }

    private ChecksummedFile file(CacheKey key) {
        return new ChecksummedFile(folder.resolve(key.digest()));
    }
}

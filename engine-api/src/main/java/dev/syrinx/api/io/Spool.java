package dev.syrinx.api.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;

/** Bytes by utterance id, kept in a temporary file that closing deletes. Thread-safe. */
public final class Spool implements AutoCloseable {
    private record Extent(long offset, int length) {}

    private final ScratchFile file;
    private final Map<String, Extent> extents = new ConcurrentSkipListMap<>();

    /** Takes the folder that {@code Services.cache} gives. */
    public Spool(Path cache) {
        file = new ScratchFile(new Scratch(cache), "lattices");
    }

    /** Replaces any earlier bytes of this id. */
    public void put(String id, byte[] bytes) {
        extents.put(id, new Extent(file.append(bytes, bytes.length), bytes.length));
    }

    /** In order. */
    public List<String> ids() {
        return List.copyOf(extents.keySet());
    }

    /** Empty if the id was never put. */
    public Optional<byte[]> get(String id) {
        return Optional.ofNullable(extents.get(id)).map(extent -> file.read(extent.offset(), extent.length()));
    }

    @Override
    public void close() {
        file.close();
    }
}

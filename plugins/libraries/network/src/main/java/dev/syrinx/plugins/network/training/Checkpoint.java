package dev.syrinx.plugins.network.training;

import dev.syrinx.api.cache.Cache;
import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.cache.CachedItems;
import dev.syrinx.api.cache.Checksums;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The latest state of one training, kept in the cache so that the same command goes on from there. */
public final class Checkpoint {
    private static final Duration USUAL_INTERVAL = Duration.ofSeconds(30);

    private final Reporter reporter;
    private final CacheKey key;
    private final Duration interval;
    private long savedNanos = System.nanoTime();
    private boolean exists;

    /** Empty once the cache has failed. Training goes on without it. */
    private Optional<CachedItems> pieces = Optional.empty();

    /**
     * Nothing is written until half a minute has passed.
     *
     * @param data a digest of all that the result depends on besides the code and the kernels
     * @param code a class of the plugin that trains
     */
    public Checkpoint(CacheKey data, Class<?> code, Services services) {
        this(data, code, services, USUAL_INTERVAL);
    }

    Checkpoint(CacheKey data, Class<?> code, Services services, Duration interval) {
        this.interval = interval;
        try {
            CacheKey jars = Checksums.key("code", List.of(), List.of(code, Checkpoint.class));
            key = CacheKey.of("checkpoint", data, jars, services.kernels().description());
        } catch (IOException e) {
            throw SyrinxException.cannotRead(Checksums.codeOf(code), e);
        }
        reporter = services.reporter();
        try {
            pieces = Optional.of(new Cache(services.cache(), reporter).items(key));
        } catch (SyrinxException e) {
            giveUp(e);
        }
    }

    /** Tells whether there was a state to go on from. */
    boolean restore(TrainingState state) {
        Optional<byte[]> saved = pieces.flatMap(kept -> kept.get(key)).filter(bytes -> bytes.length > 0);
        saved.ifPresent(bytes -> state.read(new BinaryReader(bytes)));
        exists = saved.isPresent();
        return exists;
    }

    void saveIfDue(TrainingState state) {
        if (pieces.isPresent() && System.nanoTime() - savedNanos >= interval.toNanos()) {
            put(state.toBytes());
            exists = true;
            savedNanos = System.nanoTime();
        }
    }

    /** Frees its space. */
    void discard() {
        if (exists) {
            put(new byte[0]);
        }
    }

    private void put(byte[] bytes) {
        try {
            pieces.ifPresent(kept -> kept.put(key, bytes));
            pieces.ifPresent(CachedItems::flush);
        } catch (SyrinxException e) {
            giveUp(e);
        }
    }

    private void giveUp(SyrinxException cause) {
        pieces = Optional.empty();
        reporter.warn("Training keeps no checkpoints. " + cause.getMessage());
    }
}

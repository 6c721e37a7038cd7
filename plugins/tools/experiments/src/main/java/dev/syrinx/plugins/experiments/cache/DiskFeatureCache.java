package dev.syrinx.plugins.experiments.cache;

import dev.syrinx.api.cache.Cache;
import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.cache.CachedItems;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.FeatureCache;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.job.Codecs;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * Keeps each utterance's static features, the costly part of a front end, in a file of its own. Chains that begin
 * alike, and corpora and folds that overlap, then share that work. Thread-safe.
 */
final class DiskFeatureCache implements FeatureCache {
    private final Cache cache;
    private final ContentHashes fingerprints;

    private final Map<Prefix, CachedItems> collections = new ConcurrentHashMap<>();
    private final AtomicLong savedNanos = new AtomicLong();

    private record Prefix(List<Spec> stages, OptionalInt sampleRate) {}

    DiskFeatureCache(Cache cache, ContentHashes fingerprints) {
        this.cache = cache;
        this.fingerprints = fingerprints;
    }

    @Override
    public void flush() {
        collections.values().forEach(CachedItems::flush);
    }

    @Override
    public double savedSeconds() {
        return savedNanos.get() / 1e9;
    }

    @Override
    public Analysed analysed(Utterance utterance, List<Spec> stages, OptionalInt sampleRate, Supplier<Analysed> work) {
        CachedItems collection = collections.computeIfAbsent(
                new Prefix(stages, sampleRate),
                prefix -> cache.items(CacheKey.of(
                        "features",
                        fingerprints.chain(FrontEndStage.class, stages),
                        sampleRate,
                        fingerprints.audioReading(),
                        fingerprints.kernel())));
        CacheKey key = fingerprints.sound(utterance);
        Optional<byte[]> kept = collection.get(key);
        if (kept.isPresent()) {
            BinaryReader in = new BinaryReader(kept.get());
            savedNanos.addAndGet(in.readLong());
            return new Analysed(in.read(Codecs.FEATURES), in.readInt());
        }
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        Analysed analysed = work.get();
        collection.put(
                key, toBytes(analysed, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start));
        return analysed;
    }

    private static byte[] toBytes(Analysed analysed, long nanos) {
        return new BinaryWriter()
                .writeLong(nanos)
                .write(Codecs.FEATURES, analysed.features())
                .writeInt(analysed.recordedRate())
                .toBytes();
    }
}

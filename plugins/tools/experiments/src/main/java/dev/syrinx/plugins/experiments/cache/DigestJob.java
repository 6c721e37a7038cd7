package dev.syrinx.plugins.experiments.cache;

import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.io.Codec;
import dev.syrinx.api.job.Job;
import dev.syrinx.api.job.Partition;
import dev.syrinx.api.job.WorkerThreads;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Reads a partition's recordings, and returns the key of each by utterance id. */
record DigestJob(ContentHashes hashes, int threads) implements Job<Map<String, CacheKey>> {
    @Override
    public Map<String, CacheKey> run(Partition partition) {
        List<Utterance> utterances = partition.corpus().utterances();
        Map<String, CacheKey> keys = new ConcurrentHashMap<>();
        new WorkerThreads(threads)
                .forEach(
                        utterances.size(),
                        index -> keys.put(utterances.get(index).id(), hashes.recording(utterances.get(index))));
        return keys;
    }

    @Override
    public String title() {
        return "Reading speech";
    }

    @Override
    public String reader() {
        return ExperimentJobReader.NAME;
    }

    @Override
    public void write(BinaryWriter out) {
        out.writeString(ExperimentJobReader.DIGEST);
    }

    @Override
    public Codec<Map<String, CacheKey>> resultCodec() {
        return Codec.<CacheKey>of(
                        (key, out) -> out.writeString(key.kind()).writeString(key.digest()),
                        in -> new CacheKey(in.readString(), in.readString()))
                .byName();
    }
}

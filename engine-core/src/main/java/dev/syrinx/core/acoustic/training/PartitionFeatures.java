package dev.syrinx.core.acoustic.training;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.PlanCodecs;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.io.Scratch;
import dev.syrinx.api.job.AllSkippedException;
import dev.syrinx.api.job.Partition;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.training.StateTracks;
import dev.syrinx.core.features.frontend.FeatureSet;
import dev.syrinx.core.features.frontend.FrontEndRunner;
import dev.syrinx.core.features.frontend.TemporaryFeatureCache;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What training keeps for a partition between jobs: its features on the local disk, and its latest alignment. */
final class PartitionFeatures implements Partition.State {
    private final Optional<TemporaryFeatureCache> featureCache;
    private final TrainingContext context;
    private final Skips skips;
    private long alignmentId;
    private @Nullable Total<StateTracks> alignment;

    /**
     * How a partition's features are computed.
     *
     * @param runner only its condition is sent to a worker
     */
    record Source(FrontEndRunner runner, int sampleRate) {
        static Source read(BinaryReader in, FrontEndRunner worker) {
            return new Source(worker.withCondition(in.read(PlanCodecs.SPECS)), in.readInt());
        }

        BinaryWriter write(BinaryWriter out) {
            return out.write(PlanCodecs.SPECS, runner.condition()).writeInt(sampleRate);
        }

        PartitionFeatures in(Partition partition) {
            return partition.state(PartitionFeatures.class, () -> new PartitionFeatures(partition.corpus(), this));
        }
    }

    private PartitionFeatures(Corpus corpus, Source source) {
        FrontEndRunner runner = source.runner;
        featureCache = runner.hasFeatureCache()
                ? Optional.empty()
                : Optional.of(
                        new TemporaryFeatureCache(new Scratch(runner.settings().cache())));
        skips = new Skips(runner.settings().reporter());
        context = TrainingContext.of(
                corpus, source.sampleRate, featureCache.map(runner::with).orElse(runner), skips);
    }

    /** The utterances that gave no features. */
    List<Skipped> skipped() {
        return skips.toList();
    }

    /** Empty if no utterance has features under this front end. */
    Optional<FeatureSet> features(FrontEnd frontEnd) {
        try {
            return Optional.of(context.store().features(frontEnd));
        } catch (AllSkippedException e) {
            e.skipped().forEach(skips::add);
            return Optional.empty();
        }
    }

    /**
     * Returns the context, with features for utterances that the driver knows to have them; empty if there are none.
     *
     * @throws FatalException if one has no features here. This worker has then taken over the partition and cannot read
     *     what the first one could, and going on would change the result.
     */
    Optional<TrainingContext> contextFor(List<Utterance> needed, FrontEnd... frontEnds) {
        for (FrontEnd frontEnd : frontEnds) {
            if (!needed.isEmpty()
                    && features(frontEnd).map(set -> set.usable(needed).size()).orElse(0) < needed.size()) {
                throw new FatalException(String.valueOf(skips.failure("It cannot use speech that another worker could")
                        .getMessage()));
            }
        }
        return Optional.of(context).filter(any -> !needed.isEmpty());
    }

    /** Returns the alignment with this id, which is computed only if it is not the latest. */
    Total<StateTracks> alignment(long id, Supplier<Total<StateTracks>> aligner) {
        if (alignment == null || id != alignmentId) {
            alignment = aligner.get();
            alignmentId = id;
        }
        return alignment;
    }

    void retain(List<FrontEnd> frontEnds) {
        context.store().free(known -> !frontEnds.contains(known));
    }

    @Override
    public void close() {
        context.close();
        featureCache.ifPresent(TemporaryFeatureCache::close);
    }
}

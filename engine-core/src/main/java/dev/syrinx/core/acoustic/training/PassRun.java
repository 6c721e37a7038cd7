package dev.syrinx.core.acoustic.training;

import dev.syrinx.api.Settings;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.pass.Guide;
import dev.syrinx.api.pass.Tally;
import dev.syrinx.core.acoustic.align.Aligner;
import dev.syrinx.core.acoustic.scoring.AcousticScorer;
import dev.syrinx.core.base.kernel.GaussianKernels;
import dev.syrinx.core.features.frontend.FeatureSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Runs one pass on this machine's cores, with features from its disk. */
final class PassRun<T extends Tally<T>> {
    /** Chunks are few enough that merging them is cheap, and many enough to keep a large machine busy. */
    private static final int MOST_CHUNKS = 256;

    private static final int LEAST_CHUNK_FRAMES = 6000;

    private final PassTask task;
    private final Supplier<T> tallies;
    private final FeatureSet features;
    private final FeatureSet targets;
    private final TrainingExample.Context shared;
    private final Settings settings;

    PassRun(PassTask task, Supplier<T> tallies, TrainingContext context) {
        this.task = task;
        this.tallies = tallies;
        features = context.store().features(task.model().frontEnd());
        targets = context.store().features(task.target());
        settings = context.settings();
        GaussianKernels kernels = GaussianKernels.of(context.services());
        Aligner aligner = task.guide() == Guide.UNPRUNED_TRANSCRIPT
                ? Aligner.unpruned(task.model(), kernels)
                : new Aligner(task.model(), kernels, task.guide() == Guide.TRANSCRIPT);
        shared = new TrainingExample.Context(task, new AcousticScorer(task.model(), context.services()), aligner);
    }

    Total<T> run() {
        List<List<Utterance>> chunks = divide(targets.usable(features.usable(task.utterances())));
        return new WorkerThreads(settings.threads()).sum(chunks.size(), chunk -> sum(chunks.get(chunk)), Total::plus);
    }

    private Total<T> sum(List<Utterance> chunk) {
        T tally = tallies.get();
        Skips skips = new Skips(settings.reporter());
        for (Utterance utterance : chunk) {

            skips.attempt(utterance.id(), () -> {
                tally.add(new TrainingExample(utterance, features, targets, shared));
                return tally;
            });
        }
        return new Total<>(tally, skips.toList());
    }

    /** Returns at least one chunk. They depend on the corpus alone, so the thread count changes no sum. */
    private List<List<Utterance>> divide(List<Utterance> utterances) {
        long frames = utterances.stream().mapToLong(features::frames).sum();
        long chunkFrames = Math.max(LEAST_CHUNK_FRAMES, frames / MOST_CHUNKS);
        List<List<Utterance>> result = new ArrayList<>(List.of(new ArrayList<>()));
        long filled = 0;
        for (Utterance utterance : utterances) {
            if (filled >= chunkFrames) {
                result.add(new ArrayList<>());
                filled = 0;
            }
            result.get(result.size() - 1).add(utterance);
            filled += features.frames(utterance);
        }
        return result;
    }
}

package dev.syrinx.core.training;

import dev.syrinx.api.Settings;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.pass.Executor;
import dev.syrinx.api.pass.Guide;
import dev.syrinx.api.pass.Pass;
import dev.syrinx.api.pass.Tally;
import dev.syrinx.api.pass.Task;
import dev.syrinx.core.frontend.FeatureSet;
import dev.syrinx.core.kernel.GaussianKernels;
import dev.syrinx.core.work.Skips;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Some training utterances, and passes over them. A pass sees the features that its model names. For one thread. */
final class TrainingData {
    /** Chunks are few enough that merging them is cheap, and many enough to keep a large machine busy. */
    private static final int MOST_CHUNKS = 256;

    private static final int LEAST_CHUNK_FRAMES = 6000;

    private final Workplace place;
    private final List<Utterance> utterances;
    private final Guide guide;
    private final boolean relabelled;
    private List<Skipped> unaligned = List.of();

    /** What all the passes of a run share. */
    record Workplace(
            FeatureStore store,
            Configured<Executor> executor,
            Settings settings,
            Services services,
            GaussianKernels kernels) {}

    TrainingData(Workplace place, List<Utterance> utterances) {
        this(place, utterances, Guide.TRANSCRIPT, false);
    }

    private TrainingData(Workplace place, List<Utterance> utterances, Guide guide, boolean relabelled) {
        this.place = place;
        this.utterances = utterances;
        this.guide = guide;
        this.relabelled = relabelled;
    }

    /** The same speech, or part of it, with other transcripts or labels. */
    TrainingData on(List<Utterance> changed, Guide otherGuide) {
        return new TrainingData(place, Corpus.of(changed).utterances(), otherGuide, true);
    }

    FeatureStore store() {
        return place.store();
    }

    Services services() {
        return place.services();
    }

    List<Utterance> utterances() {
        return utterances;
    }

    long frames(FrontEnd frontEnd) {
        FeatureSet features = store().under(frontEnd).features();
        return features.among(utterances).stream().mapToLong(features::frames).sum();
    }

    /** The utterances that the latest pass left out. */
    List<Skipped> unaligned() {
        return unaligned;
    }

    /** Those left out of the corpus as it was given are reported at the end of training; those of a variant, here. */
    void reportIfRelabelled() {
        if (relabelled) {
            skips().report(utterances.size());
        }
    }

    <T extends Tally<T>> T sum(Class<? extends Pass<T>> type, Spec spec, Model model) {
        Configured<? extends Pass<T>> pass = services().configure(type, spec);
        FeatureSet features = store().under(model.frontEnd()).features();
        List<Utterance> usable = features.among(utterances);
        Task task = new Task(pass.options().spec(), model, divide(usable, features), guide);
        Supplier<T> tallies = pass.extension().prepare(pass.options(), model, services());
        PassWorker<T> worker = new PassWorker<>(task, tallies, features, place.kernels(), place.settings());
        PassWorker.Result<T> result =
                place.executor().extension().run(place.executor().options(), task, worker);
        unaligned = result.skipped();
        if (unaligned.size() == usable.size()) {
            throw skips().failure("No utterance can be aligned with its transcript");
        }
        return result.tally();
    }

    private Skips skips() {
        Skips skips = new Skips(services().reporter());
        unaligned.forEach(skips::add);
        return skips;
    }

    private static List<List<Utterance>> divide(List<Utterance> utterances, FeatureSet features) {
        long frames = utterances.stream().mapToLong(features::frames).sum();
        long chunkFrames = Math.max(LEAST_CHUNK_FRAMES, frames / MOST_CHUNKS);
        List<List<Utterance>> result = new ArrayList<>();
        long filled = chunkFrames;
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

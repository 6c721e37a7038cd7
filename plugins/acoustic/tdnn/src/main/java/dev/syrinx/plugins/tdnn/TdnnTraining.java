package dev.syrinx.plugins.tdnn;

import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.training.Iteration;
import dev.syrinx.api.training.Trainer;
import dev.syrinx.plugins.network.Graph;
import dev.syrinx.plugins.network.training.Checkpoint;
import dev.syrinx.plugins.network.training.Parameters;
import dev.syrinx.plugins.network.training.Propagation;
import dev.syrinx.plugins.network.training.Recipe;
import dev.syrinx.plugins.network.training.TrainableLayer;
import dev.syrinx.plugins.network.training.Training;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** One run of {@link TdnnStage}. */
record TdnnTraining(Options options, Trainer trainer, FrontEnd frontEnd, AlignedFrames data) {
    /** Default sizes follow the amount of speech, from these for so many frames. */
    private static final double USUAL_FRAMES = 500_000;

    private static final int USUAL_WIDTH = 384;
    private static final int USUAL_EPOCHS = 21;
    private static final int USUAL_SHARDS = 4;

    /** An epoch goes round a very small corpus several times. */
    private static final int LEAST_BATCHES = 10;

    private static final int MOST_HELD_OUT_SHARDS = 24;

    /** The shards from which batch normalisation takes its final statistics. */
    private static final int CALIBRATION_SHARDS = 32;

    TrainedNetwork run(int threads) {
        Services services = trainer.services();
        HeldOut heldOut = HeldOut.of(trainer.utterances(), options.get(TdnnStage.SEED));
        data.fill(heldOut.ids());

        Architecture shape = architecture();
        Parameters parameters = new Parameters();
        shape.build(parameters);
        Supplier<FrameObjective> objectives = objectives(shape);
        Recipe recipe = recipe(
                options.get(TdnnStage.OPTIMISER) == TdnnStage.Optimiser.MUON ? parameters.matrices() : List.of());
        CacheKey key = CacheKey.of(
                TdnnStage.NAME, options.spec(), shape, recipe, data.training.checksum(), data.heldOut.checksum());
        Training.Result result = new Training(
                        recipe,
                        parameters.initialWeights(new SplittableRandom(options.get(TdnnStage.SEED))),
                        objectives::get,
                        services,
                        threads)
                .run(new Checkpoint(key, TdnnStage.class, services));

        result.epochs().forEach(epoch -> trainer.addToCurve(new Iteration(TdnnStage.NAME, 0, -epoch.heldOutLoss())));
        services.reporter()
                .info(String.format(
                        Locale.ROOT,
                        "tdnn: %s, %s, loss %.3f a frame on %s",
                        Listing.count(parameters.size(), "weight"),
                        Listing.count(result.epochs().size(), "epoch"),
                        result.best().heldOutLoss(),
                        heldOut.description()));
        return export(objectives.get(), result.weights());
    }

    private Supplier<FrameObjective> objectives(Architecture shape) {
        Spec last = frontEnd.links().get(frontEnd.links().size() - 1).spec();
        int parts = last.name().equals("deltas")
                ? 1 + Integer.parseInt(last.arguments().getOrDefault("order", "0"))
                : 1;
        Augmentation augmentation =
                new Augmentation(options.get(TdnnStage.STRETCH), options.get(TdnnStage.MASK), parts);
        if (options.get(TdnnStage.CRITERION) == Criterion.Kind.CROSS_ENTROPY) {
            return () -> new FrameObjective(shape, data, augmentation, Criterion::crossEntropy);
        }
        Denominator denominator = new Denominator(data.arcCounts, shape.states());
        return () -> new FrameObjective(shape, data, augmentation, new LatticeFreeMmi(denominator, data.logPriors()));
    }

    private Architecture architecture() {
        int usual = 32 * (int) Math.max(2, Math.min(32, Math.round(USUAL_WIDTH / 32.0 * Math.cbrt(amount()))));
        int width = options.get(TdnnStage.WIDTH).orElse(usual);
        return new Architecture(
                data.training.dimension(),
                trainer.previous().states(),
                width,
                options.get(TdnnStage.LAYERS),
                options.get(TdnnStage.BOTTLENECK).orElse(width / 4),
                options.get(TdnnStage.STRIDE),
                options.get(TdnnStage.DROPOUT));
    }

    private Recipe recipe(List<Parameters.Matrix> matrices) {
        int shards = options.get(TdnnStage.SHARDS).orElse((int)
                Math.max(USUAL_SHARDS, Math.min(32, USUAL_SHARDS * Math.sqrt(amount()))));
        long epochs = Math.max(4, Math.min(40, Math.round(USUAL_EPOCHS / Math.cbrt(amount()))));
        return new Recipe(
                TdnnStage.NAME,
                options.get(TdnnStage.EPOCHS).orElse((int) epochs),
                (int) Math.max(LEAST_BATCHES, trainer.frames() / shards / FrameObjective.SHARD_FRAMES),
                shards,
                (int) Math.min(MOST_HELD_OUT_SHARDS, 1 + data.heldOut.frames() / FrameObjective.SHARD_FRAMES),
                options.get(TdnnStage.RATE),
                options.get(TdnnStage.WEIGHT_DECAY),
                matrices,
                options.get(TdnnStage.SEED));
    }

    private double amount() {
        return trainer.frames() / USUAL_FRAMES;
    }

    private TrainedNetwork export(FrameObjective fresh, float[] weights) {
        Propagation pass = Propagation.forwardOnly(trainer.services().kernels(), weights, new SplittableRandom(0));
        for (int shard = 0; shard < CALIBRATION_SHARDS; shard++) {
            fresh.forward(data.training, pass);
        }
        Graph graph = new Graph(data.training.dimension());
        fresh.network().export(graph, graph.add(data.whitening.layer()), 1, weights);
        TrainableLayer.Span span = fresh.network().span();
        return new TrainedNetwork(graph, span.stride(), span.left(), data.logPriors());
    }
}

package dev.syrinx.plugins.lstm;

import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.tool.lm.Lstm;
import dev.syrinx.plugins.network.training.Checkpoint;
import dev.syrinx.plugins.network.training.Recipe;
import dev.syrinx.plugins.network.training.Training;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** One run of training. */
record LstmTraining(Options options, TextFile text, Services services, int threads) {
    /** Default sizes follow the amount of text, from these for so many words. */
    private static final double USUAL_WORDS = 2_000_000;

    private static final int USUAL_WIDTH = 256;
    private static final int USUAL_EPOCHS = 5;

    /** An epoch goes round a very small text several times. */
    private static final int LEAST_BATCHES = 10;

    private static final int LEAST_WORDS = 3 * TextFile.BLOCK;

    Lstm.Summary run(Path model) {
        if (text.words() < LEAST_WORDS) {
            throw new SyrinxException("The text has " + Listing.count(text.words(), "word") + ", and an LSTM needs "
                    + LEAST_WORDS + " or far more. Give more text, or train an n-gram.");
        }
        Map<String, Long> counts = text.finish();
        Tokens tokens = Tokens.of(counts, options.get(LstmToolExtension.MOST_WORDS));
        int[] wordsByNumber =
                counts.keySet().stream().mapToInt(tokens.words()::find).toArray();
        Shape shape = shape(tokens);
        Layers layers = new Layers(shape, 0);
        float[] weights = layers.parameters.initialWeights(new SplittableRandom(options.get(LstmToolExtension.SEED)));
        layers.softmax.startFrom(tokens, weights);

        double dropout = options.get(LstmToolExtension.DROPOUT);
        CacheKey key = CacheKey.of(Lstm.NAME, options.spec(), text.checksum(), Arrays.toString(wordsByNumber));
        Training.Result result = new Training(
                        recipe(),
                        weights,
                        () -> new TextObjective(text, wordsByNumber, tokens, new Layers(shape, dropout)),
                        services,
                        threads)
                .run(new Checkpoint(key, LstmTraining.class, services));
        new LstmFile(tokens, shape, result.weights()).write(model);
        return new Lstm.Summary(
                text.words(),
                weights.length,
                result.epochs().size(),
                Math.exp(result.best().heldOutLoss()));
    }

    private Shape shape(Tokens tokens) {
        int usual = 64 * (int) Math.max(1, Math.min(16, Math.round(USUAL_WIDTH / 64.0 * growth())));
        int width = options.get(LstmToolExtension.WIDTH).orElse(usual);
        return new Shape(tokens.size(), options.get(LstmToolExtension.EMBEDDING).orElse(width / 2), width);
    }

    private Recipe recipe() {
        TextObjective.Split split = TextObjective.Split.of(text.blocks());
        int shards = options.get(LstmToolExtension.SHARDS);
        return new Recipe(
                Lstm.NAME,
                options.get(LstmToolExtension.EPOCHS).orElse((int)
                        Math.max(2, Math.min(30, Math.round(USUAL_EPOCHS / growth())))),
                Math.max(LEAST_BATCHES, (split.trainingShards() + shards - 1) / shards),
                shards,
                split.heldOutShards(),
                options.get(LstmToolExtension.RATE),
                options.get(LstmToolExtension.WEIGHT_DECAY),
                List.of(),
                options.get(LstmToolExtension.SEED));
    }

    private double growth() {
        return Math.cbrt(text.words() / USUAL_WORDS);
    }
}

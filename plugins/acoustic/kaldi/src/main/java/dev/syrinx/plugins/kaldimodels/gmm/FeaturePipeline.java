package dev.syrinx.plugins.kaldimodels.gmm;

import dev.syrinx.api.extension.Services;
import dev.syrinx.api.signal.Features;
import dev.syrinx.plugins.kaldimodels.features.CmvnOptions;
import dev.syrinx.plugins.kaldimodels.features.KaldiConfig;
import dev.syrinx.plugins.kaldimodels.features.SplicedTransform;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The features of {@code steps/decode.sh}: normalised by speaker, and then spliced and transformed if the folder has a
 * {@code final.mat}, or else with deltas. Immutable.
 */
final class FeaturePipeline {
    final int dimension;
    /** How the dimension comes about, for errors. */
    final String origin;

    private final int inputs;
    private final CmvnOptions cmvn;
    private final UnaryOperator<float[]> transform;

    FeaturePipeline(Path folder, int inputs, Services services) {
        this.inputs = inputs;
        KaldiConfig config = KaldiConfig.readIfPresent(folder.resolve("cmvn_opts"), services.reporter());
        cmvn = new CmvnOptions(config, inputs);
        config.requireKnown("CMVN");
        Path matrix = folder.resolve("final.mat");
        // A link that leads nowhere is to be an error, and not a model on deltas.
        if (Files.exists(matrix, LinkOption.NOFOLLOW_LINKS)) {
            KaldiConfig splice = KaldiConfig.readIfPresent(folder.resolve("splice_opts"), services.reporter());
            SplicedTransform lda =
                    new SplicedTransform(matrix, splice, inputs, "the feature configuration", services.kernels());
            dimension = lda.dimension();
            transform = lda::apply;
            origin = matrix + " gives " + dimension;
        } else {
            Deltas deltas =
                    new Deltas(KaldiConfig.readIfPresent(folder.resolve("delta_opts"), services.reporter()), inputs);
            dimension = deltas.dimension();
            transform = deltas::apply;
            origin = "the feature configuration gives " + inputs + ", which is " + dimension
                    + " with deltas, and there is no " + matrix;
        }
    }

    /** Returns the map from raw features to the model's, for any of these utterances of one speaker. */
    UnaryOperator<Features> forSpeaker(List<Features> utterances) {
        double[] statistics = cmvn.newStatistics();
        for (Features raw : utterances) {
            if (raw.dimension() != inputs) {
                throw new IllegalArgumentException(
                        "The features have " + raw.dimension() + " dimensions, and not " + inputs);
            }
            for (int start = 0; start < raw.values().length; start += inputs) {
                cmvn.add(raw.values(), start, 1, statistics);
            }
        }
        return raw -> {
            float[] values = raw.values().clone();
            for (int start = 0; start < values.length; start += inputs) {
                cmvn.apply(statistics, values, start);
            }
            return new Features(transform.apply(values), dimension, raw.timeline());
        };
    }
}

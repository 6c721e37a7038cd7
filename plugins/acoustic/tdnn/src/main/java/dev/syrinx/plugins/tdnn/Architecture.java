package dev.syrinx.plugins.tdnn;

import dev.syrinx.plugins.network.training.Affine;
import dev.syrinx.plugins.network.training.BatchNorm;
import dev.syrinx.plugins.network.training.Convolution;
import dev.syrinx.plugins.network.training.Dropout;
import dev.syrinx.plugins.network.training.Parameters;
import dev.syrinx.plugins.network.training.Rectifier;
import dev.syrinx.plugins.network.training.Residual;
import dev.syrinx.plugins.network.training.Sequence;
import dev.syrinx.plugins.network.training.TrainableLayer;
import java.util.ArrayList;
import java.util.List;

/**
 * The shape of the network. Its first layer takes a window of frames at every {@code stride}-th, the hidden layers run
 * at that lower rate, and the last two give each of the frames between its own outputs (Vanhoucke et al., 2013).
 *
 * @param layers the hidden layers after the first, which each see one more step on either side
 * @param bottleneck the rank to which those are factorised (Povey et al., 2018), or 0
 */
record Architecture(int dimension, int states, int width, int layers, int bottleneck, int stride, double dropout) {
    private static final float BYPASS = 0.66f;

    /** The rank of the output layer, which would otherwise be the largest. */
    private static final int OUTPUT_RANK = 96;

    /** New layers, whose output row has the logits of {@code stride} frames. */
    Sequence build(Parameters parameters) {
        List<TrainableLayer> all = new ArrayList<>();
        TrainableLayer.Span window = new TrainableLayer.Span(2, stride + 1, stride);
        all.add(hidden(new Convolution(parameters, dimension, width, window, 1)));
        for (int layer = 0; layer < layers; layer++) {
            all.add(new Residual(hidden(timeDelay(parameters)), BYPASS));
        }
        int rank = Math.min(OUTPUT_RANK, width / 2);
        all.add(new Affine(parameters, width, stride * rank, 1));
        all.add(new Affine(parameters, rank, states, 0.1));
        return new Sequence(all);
    }

    private TrainableLayer timeDelay(Parameters parameters) {
        return bottleneck == 0
                ? new Convolution(parameters, width, width, new TrainableLayer.Span(1, 1, 1), 1)
                : Sequence.of(
                        new Convolution(parameters, width, bottleneck, new TrainableLayer.Span(1, 0, 1), 1),
                        new Convolution(parameters, bottleneck, width, new TrainableLayer.Span(0, 1, 1), 1));
    }

    private TrainableLayer hidden(TrainableLayer linear) {
        return Sequence.of(linear, new Rectifier(), new BatchNorm(width), new Dropout(width, dropout));
    }
}

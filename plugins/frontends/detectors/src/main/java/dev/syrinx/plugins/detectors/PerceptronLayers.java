package dev.syrinx.plugins.detectors;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.plugins.network.training.Affine;
import dev.syrinx.plugins.network.training.Buffer;
import dev.syrinx.plugins.network.training.Parameters;
import dev.syrinx.plugins.network.training.Propagation;
import dev.syrinx.plugins.network.training.Rectifier;
import dev.syrinx.plugins.network.training.Sequence;
import java.util.Random;

/** The layers through which any {@link Perceptron} of one size is run and trained. For one thread. */
final class PerceptronLayers {
    private final int inputs;
    private final Parameters parameters = new Parameters();
    private final Affine first;
    private final Sequence rest;
    private final Buffer errors = new Buffer();

    /** No layer draws from it. */
    private final Random random = new Random(0);

    PerceptronLayers(int inputs, int hidden) {
        this.inputs = inputs;
        first = new Affine(parameters, inputs, hidden, 0.5);
        rest = Sequence.of(new Rectifier(), new Affine(parameters, hidden, 1, 0));
    }

    float[] initialWeights(Random noise) {
        return parameters.initialWeights(noise);
    }

    /** Returns each frame's log odds, in an array that the next call reuses. */
    float[] logOdds(Perceptron network, float[] x, int frames, Kernels kernels) {
        Propagation pass = Propagation.forwardOnly(kernels, network.weights(), random);
        return rest.forward(first.forward(MatrixView.of(x, 0, frames, inputs), pass), pass)
                .values();
    }

    /** The same, and sets the gradient of the cross-entropy, summed over the frames. There is one for each target. */
    float[] differentiate(Perceptron network, float[] x, boolean[] targets, float[] gradient, Kernels kernels) {
        float[] logOdds = logOdds(network, x, targets.length, kernels);
        MatrixView byLogOdds = errors.matrix(targets.length, 1);
        for (int t = 0; t < targets.length; t++) {
            byLogOdds.values()[t] = Perceptron.probability(logOdds[t]) - (targets[t] ? 1 : 0);
        }
        Propagation pass = new Propagation(kernels, network.weights(), gradient, random);
        first.backwardToWeights(rest.backward(byLogOdds, pass), pass);
        return logOdds;
    }
}

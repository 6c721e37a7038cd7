package dev.syrinx.plugins.detectors;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.plugins.network.training.AdamW;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Trains one detector, each of its networks against the same targets. An epoch that hardly lowers the held-out loss
 * quarters the learning rate; a few such epochs end the training, and the best weights are kept.
 */
record DetectorTraining(int hidden, int mergerHidden, int maxEpochs, Kernels kernels) {
    private static final float INITIAL_RATE = 0.003f;
    private static final double MIN_GAIN = 0.02;
    private static final int MAX_STALLS = 3;

    /** An epoch repeats a small sample to reach this many steps, or its slow progress would look like a stall. */
    private static final int MIN_STEPS = 200;

    /** If the training frames are all of one class, the detector gives its prior everywhere. */
    Detector train(String feature, int inputs, Examples training, Examples validation, Random random) {
        double prior = training.priorLogOdds();
        Detector detector = new Detector(
                feature,
                Perceptron.untrained(inputs, hidden, prior, random),
                Perceptron.untrained(inputs, hidden, prior, random),
                Perceptron.untrained(2, mergerHidden, prior, random));
        return training.hasBothClasses() ? improve(detector, training, validation, random) : detector;
    }

    private Detector improve(Detector detector, Examples training, Examples validation, Random random) {
        Learner left = new Learner(detector.left(), kernels);
        Learner right = new Learner(detector.right(), kernels);
        Learner merger = new Learner(detector.merger(), kernels);
        float[] pairs = new float[2 * Batch.FRAMES];
        int batches = training.batches().size();
        List<Integer> order = new ArrayList<>(IntStream.range(0, Math.max(batches, MIN_STEPS))
                .mapToObj(step -> step % batches)
                .toList());
        Detector best = detector;
        double bestLoss = Double.POSITIVE_INFINITY;
        for (int epoch = 0, stalls = 0; epoch < maxEpochs && stalls < MAX_STALLS; epoch++) {
            float rate = INITIAL_RATE / (1 << (2 * stalls));
            Collections.shuffle(order, random);
            for (int index : order) {
                Batch batch = training.batches().get(index);
                boolean[] targets = training.targets().get(index);
                Detector.pair(
                        left.step(batch.left(), targets, rate),
                        right.step(batch.right(), targets, rate),
                        batch.frames(),
                        pairs);
                merger.step(pairs, targets, rate);
            }
            double loss = validation.score(detector, kernels).loss();
            stalls += loss > (1 - MIN_GAIN) * bestLoss ? 1 : 0;
            if (loss < bestLoss) {
                bestLoss = loss;
                best = detector.copy();
            }
        }
        return best;
    }

    /** One network with its optimiser. */
    private static final class Learner {
        private static final double BETA2 = 0.999;
        private static final double WEIGHT_DECAY = 0.1;

        private final Perceptron network;
        private final Kernels kernels;
        private final PerceptronLayers layers;
        private final AdamW optimiser;
        private final float[] gradient;
        private int steps;

        Learner(Perceptron network, Kernels kernels) {
            this.network = network;
            this.kernels = kernels;
            layers = network.layers();
            gradient = new float[network.weights().length];
            optimiser = new AdamW(gradient.length, BETA2, WEIGHT_DECAY);
        }

        /** Trains on one batch. Returns the log odds from before the update, in an array that the next step reuses. */
        float[] step(float[] x, boolean[] targets, float rate) {
            float[] logOdds = layers.differentiate(network, x, targets, gradient, kernels);
            optimiser.update(network.weights(), gradient, 0, gradient.length, ++steps, rate);
            return logOdds;
        }
    }
}

package dev.syrinx.plugins.tdnn;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.plugins.network.training.Buffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * All sequences of states, as an unsmoothed bigram of those in the alignments gives them (Xiong et al., 2016). It needs
 * to know nothing of phones, so it suits any unit model. To stay in a state is free, as it nearly is in decoding. At
 * each frame a little probability leaks to every state, so that a path may begin anywhere, and cross a seam. Immutable.
 */
final class Denominator {
    private static final double LEAK = 0.01;

    /** By state, the probability of coming to it by the leak. */
    private final float[] leaks;

    private final Map<Arc, Float> byArc = new HashMap<>();
    private final int[] sources;
    private final int[] targets;
    private final float[] probabilities;

    /** A step from one state to another. */
    record Arc(int source, int target) {
        /** The steps between the labelled frames. */
        static List<Arc> of(int[] labels) {
            List<Arc> arcs = new ArrayList<>();
            for (int frame = 1; frame < labels.length; frame++) {
                if (labels[frame] != labels[frame - 1]
                        && Math.min(labels[frame], labels[frame - 1]) != FrameFile.UNLABELLED) {
                    arcs.add(new Arc(labels[frame - 1], labels[frame]));
                }
            }
            return arcs;
        }
    }

    Denominator(Map<Arc, Long> counts, int states) {
        long[] leaving = new long[states];
        counts.forEach((arc, count) -> leaving[arc.source] += count);
        counts.forEach((arc, count) -> byArc.put(arc, (float) count / leaving[arc.source]));
        double total = Arrays.stream(leaving).sum() + states;
        leaks = new float[states];
        for (int state = 0; state < states; state++) {
            leaks[state] = (float) (LEAK * (leaving[state] + 1) / total);
        }
        List<Arc> arcs = new ArrayList<>(counts.keySet());
        arcs.sort(Comparator.comparingInt(Arc::source).thenComparingInt(Arc::target));
        // Arcs in a row that add to the same state would wait for each other.
        Collections.shuffle(arcs, new Random(0));
        sources = arcs.stream().mapToInt(Arc::source).toArray();
        targets = arcs.stream().mapToInt(Arc::target).toArray();
        probabilities = new float[arcs.size()];
        for (int i = 0; i < probabilities.length; i++) {
            probabilities[i] = byArc.getOrDefault(arcs.get(i), 0f);
        }
    }

    /** The log probability of the steps between some frames' states. */
    double logProbability(int[] labels) {
        return Arc.of(labels).stream()
                .mapToDouble(arc -> StrictMath.log(byArc.getOrDefault(arc, 0f) + leaks[arc.target]))
                .sum();
    }

    /**
     * Returns the log of the summed probability of all paths, and adds each state's posterior to {@code posteriors}.
     *
     * @param likelihoods a row for each frame, and a column for each state
     */
    double addPosteriors(MatrixView likelihoods, MatrixView posteriors, Buffer scratch, Kernels kernels) {
        int states = leaks.length;
        MatrixView alphas = scratch.matrix(likelihoods.rows(), states);
        float[] emitted = new float[states];
        float[] reached = new float[states];
        double total = 0;
        for (int frame = 0; frame < likelihoods.rows(); frame++) {
            for (int state = 0; state < states; state++) {
                reached[state] = emitted[state] + leaks[state];
            }
            follow(emitted, sources, reached, targets);
            total += StrictMath.log(normalisedProduct(reached, likelihoods, frame, emitted, kernels));
            System.arraycopy(emitted, 0, alphas.values(), alphas.start(frame), states);
        }
        float[] betas = reached;
        Arrays.fill(betas, 1);
        for (int frame = likelihoods.rows() - 1; frame >= 0; frame--) {
            normalisedProduct(betas, alphas, frame, emitted, kernels);
            kernels.addScaled(posteriors.values(), posteriors.start(frame), 1, emitted, 0, states);
            normalisedProduct(betas, likelihoods, frame, emitted, kernels);
            Arrays.fill(betas, 0);
            kernels.addProducts(betas, 0, leaks, 0, emitted, 0, states);
            Arrays.fill(betas, MatrixView.of(betas, 0, 1, states).rowSum(0));
            kernels.addScaled(betas, 0, 1, emitted, 0, states);
            follow(emitted, targets, betas, sources);
        }
        return total;
    }

    private void follow(float[] from, int[] fromStates, float[] to, int[] toStates) {
        for (int arc = 0; arc < probabilities.length; arc++) {
            to[toStates[arc]] += probabilities[arc] * from[fromStates[arc]];
        }
    }

    /** Multiplies by a row, scales the products to a sum of one, and returns what their sum was. */
    private static float normalisedProduct(float[] values, MatrixView factors, int row, float[] into, Kernels kernels) {
        Arrays.fill(into, 0);
        kernels.addProducts(into, 0, values, 0, factors.values(), factors.start(row), into.length);
        float sum = MatrixView.of(into, 0, 1, into.length).rowSum(0);
        float scale = 1 / sum;
        for (int i = 0; i < into.length; i++) {
            into[i] *= scale;
        }
        return sum;
    }
}

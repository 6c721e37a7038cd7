package dev.syrinx.plugins.kaldimodels.gmm;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.signal.Features;
import dev.syrinx.plugins.kaldi.hmm.TransitionModel;
import dev.syrinx.plugins.numerics.AffineMap;
import dev.syrinx.plugins.numerics.FmllrFrames;
import dev.syrinx.plugins.numerics.Matrix;
import dev.syrinx.plugins.numerics.RowObjective;
import dev.syrinx.plugins.numerics.RowStatistics;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Estimates one speaker's feature transform from lattices, as {@code lattice-to-post | weight-silence-post |
 * gmm-post-to-gpost | gmm-est-fmllr-gpost} does with the settings of {@code steps/decode_fmllr.sh}. For one thread.
 */
final class LatticeFmllr {
    /** A transform needs more frames than this, with those of silence counted at their weight. */
    static final int LEAST_FRAMES = 500;

    private static final double SILENCE_WEIGHT = 0.01;
    private static final int SWEEPS = 40;
    /** Smaller shares of a frame are left out. */
    private static final double NEGLIGIBLE = 1e-6;

    private final Densities aligner;
    private final Densities target;
    private final IntPredicate isSilencePhone;
    private final RowStatistics rows;
    private double frames;

    /**
     * The {@code aligner} divides a frame among Gaussians, and the transform is to suit those of the {@code target}.
     */
    LatticeFmllr(Densities aligner, Densities target, IntPredicate isSilencePhone, Kernels kernels) {
        this.aligner = aligner;
        this.target = target;
        this.isSilencePhone = isSilencePhone;
        rows = new RowStatistics(target.dimension(), kernels);
    }

    /** Adds an utterance, given its lattice of transition ids and the posterior of each arc. */
    void add(Features features, Lattice lattice, double[] arcPosteriors) {
        FmllrFrames sums = new FmllrFrames(features, rows);
        List<Map<Integer, Double>> occupancies = occupancies(lattice, arcPosteriors);
        for (int frame = 0; frame < occupancies.size(); frame++) {
            for (Map.Entry<Integer, Double> pdf : occupancies.get(frame).entrySet()) {
                double[] shares = aligner.componentPosteriors(pdf.getKey(), features, frame);
                for (int component = 0; component < shares.length; component++) {
                    float weight = (float) (pdf.getValue() * shares[component]);
                    if (weight > NEGLIGIBLE) {
                        sums.add(frame, target.mixtures.get(pdf.getKey()), component, weight);
                        frames += weight;
                    }
                }
            }
        }
        sums.finish();
    }

    /** Empty if there is too little speech, or its statistics are singular. */
    Optional<AffineMap> estimate() {
        if (frames <= LEAST_FRAMES) {
            return Optional.empty();
        }
        int dimension = target.dimension();
        int[] columns = IntStream.rangeClosed(0, dimension).toArray();
        Matrix identity = Matrix.of(dimension, dimension + 1, (i, j) -> i == j ? 1 : 0);
        return RowObjective.of(frames, rows.quadratics(), rows.linears(), row -> columns)
                .map(objective -> AffineMap.of(objective.improve(identity, SWEEPS)));
    }

    /** By frame and pdf, the weighted posterior. */
    private List<Map<Integer, Double>> occupancies(Lattice lattice, double[] arcPosteriors) {
        List<Map<Integer, Double>> byFrame = new ArrayList<>();
        int[] nodeFrames = new int[lattice.nodes()];
        for (int arc = 0; arc < lattice.arcs(); arc++) {
            int[] ids = lattice.alignment(arc);
            int first = nodeFrames[lattice.source(arc)];
            nodeFrames[lattice.target(arc)] = first + ids.length;
            while (byFrame.size() < first + ids.length) {
                byFrame.add(new TreeMap<>());
            }
            for (int i = 0; i < ids.length && arcPosteriors[arc] > NEGLIGIBLE; i++) {
                TransitionModel.Transition transition = aligner.transitions.transition(ids[i]);
                double weight = isSilencePhone.test(transition.phone()) ? SILENCE_WEIGHT : 1;
                byFrame.get(first + i).merge(transition.pdf(), weight * arcPosteriors[arc], Double::sum);
            }
        }
        return byFrame;
    }
}

package dev.syrinx.plugins.kaldimodels.gmm;

import dev.syrinx.api.extension.Services;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.model.MixtureScoring;
import dev.syrinx.api.model.Scorer;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import dev.syrinx.plugins.kaldi.hmm.TransitionModel;
import dev.syrinx.plugins.kaldi.io.KaldiInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A {@code final.mdl} or {@code final.alimdl}: the transition model, and a mixture for each of its pdfs. Immutable. */
final class Densities {
    final Path file;
    final TransitionModel transitions;
    final List<Mixture> mixtures;

    private final Scorer scorer;
    /** By pdf and component, the log of the weighted density at the mean, but for a constant. */
    private final double[][] peaks;

    private Densities(KaldiInput in, Services services) {
        file = in.bytes().file();
        transitions = TransitionModel.read(in);
        int dimension = in.expect("<DIMENSION>").readInt();
        int pdfs = in.expect("<NUMPDFS>").readCount(Integer.MAX_VALUE);
        int needed = IntStream.range(0, transitions.size())
                .map(id -> transitions.transition(id).pdf() + 1)
                .max()
                .orElseThrow();
        if (pdfs != needed) {
            throw in.bytes().fault("has " + pdfs + " mixtures, and transitions for " + needed);
        }
        List<Mixture> read = new ArrayList<>();
        while (read.size() < pdfs) {
            Mixture mixture = DiagonalGmm.read(in);
            if (mixture.dimension() != dimension) {
                throw in.bytes()
                        .fault("has a mixture of " + mixture.dimension() + " dimensions, and claims " + dimension);
            }
            read.add(mixture);
        }
        mixtures = List.copyOf(read);
        scorer = MixtureScoring.of(mixtures, services);
        peaks = mixtures.stream().map(Densities::peaks).toArray(double[][]::new);
    }

    static Densities read(Path file, Services services) {
        return KaldiInput.read(file, "the model", in -> new Densities(in, services));
    }

    int dimension() {
        return mixtures.get(0).dimension();
    }

    StateScores score(Features features) {
        return scorer.score(features, Speaker.UNADAPTED);
    }

    /** The probability of each component of a mixture, given that it emitted a frame. */
    double[] componentPosteriors(int pdf, Features features, int frame) {
        Mixture mixture = mixtures.get(pdf);
        int dimension = features.dimension();
        double[] shares = peaks[pdf].clone();
        double best = Double.NEGATIVE_INFINITY;
        for (int component = 0; component < shares.length; component++) {
            double distance = 0;
            for (int d = 0; d < dimension; d++) {
                float difference = features.get(frame, d) - mixture.mean(component, d);
                distance += difference * difference / mixture.variance(component, d);
            }
            shares[component] -= distance / 2;
            best = Math.max(best, shares[component]);
        }
        double total = 0;
        for (int component = 0; component < shares.length; component++) {
            shares[component] = Math.exp(shares[component] - best);
            total += shares[component];
        }
        for (int component = 0; component < shares.length; component++) {
            shares[component] /= total;
        }
        return shares;
    }

    private static double[] peaks(Mixture mixture) {
        double[] peaks = new double[mixture.components()];
        for (int component = 0; component < peaks.length; component++) {
            peaks[component] = Math.log(mixture.weight(component));
            for (int d = 0; d < mixture.dimension(); d++) {
                peaks[component] -= Math.log(mixture.variance(component, d)) / 2;
            }
        }
        return peaks;
    }
}

package dev.syrinx.core.search.lattice;

import dev.syrinx.api.lattice.Lattice;
import java.util.Arrays;

/**
 * Sums over the paths of a lattice. Scores are divided by the LM scale, which leaves the language model as it was
 * estimated and flattens the overconfident acoustic scores (Wessel, Schlüter, Macherey and Ney 2001).
 */
final class PathSums {
    private final Lattice lattice;
    /** By arc, the log probability of taking it from its source. */
    private final double[] logChoices;

    PathSums(Lattice lattice) {
        this.lattice = lattice;
        double scale = lattice.weights().lmScale() > 0 ? lattice.weights().lmScale() : 1;
        logChoices = lattice.weightedScores();
        double[] toEnd = new double[lattice.nodes()];
        for (int node = lattice.end() - 1; node >= 0; node--) {
            int from = lattice.firstArc(node);
            int to = lattice.firstArc(node + 1);
            double best = Double.NEGATIVE_INFINITY;
            for (int arc = from; arc < to; arc++) {
                logChoices[arc] = logChoices[arc] / scale + toEnd[lattice.target(arc)];
                best = Math.max(best, logChoices[arc]);
            }
            double sum = 0;
            for (int arc = from; arc < to; arc++) {
                sum += Math.exp(logChoices[arc] - best);
            }
            toEnd[node] = best + Math.log(sum);
            for (int arc = from; arc < to; arc++) {
                logChoices[arc] -= toEnd[node];
            }
        }
    }

    /** The log probability of taking an arc from its source. A path's posterior is the product over its arcs. */
    double logChoice(int arc) {
        return logChoices[arc];
    }

    double[] posteriors() {
        double[] reached = new double[lattice.nodes()];
        reached[0] = 1;
        double[] posteriors = Arrays.stream(logChoices).map(Math::exp).toArray();
        for (int arc = 0; arc < posteriors.length; arc++) {
            posteriors[arc] = Math.min(1, posteriors[arc] * reached[lattice.source(arc)]);
            reached[lattice.target(arc)] += posteriors[arc];
        }
        return posteriors;
    }
}

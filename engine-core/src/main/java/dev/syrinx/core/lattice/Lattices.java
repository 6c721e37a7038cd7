package dev.syrinx.core.lattice;

import dev.syrinx.api.lattice.Hypothesis;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.LatticeOperations;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** The lattice algorithms that plugins may call. */
public final class Lattices implements LatticeOperations {
    @Override
    public Hypothesis bestPath(Lattice lattice) {
        double[] scores = lattice.weightedScores();
        double[] toEnd = new double[lattice.nodes()];
        int[] bestArcs = new int[lattice.nodes()];
        Arrays.fill(toEnd, 0, lattice.end(), Double.NEGATIVE_INFINITY);
        for (int arc = lattice.arcs() - 1; arc >= 0; arc--) {
            double score = scores[arc] + toEnd[lattice.target(arc)];
            if (score >= toEnd[lattice.source(arc)]) {
                toEnd[lattice.source(arc)] = score;
                bestArcs[lattice.source(arc)] = arc;
            }
        }
        IntArrayList path = new IntArrayList();
        for (int node = 0; node != lattice.end(); node = lattice.target(bestArcs[node])) {
            path.add(bestArcs[node]);
        }
        return lattice.hypothesis(path.toIntArray());
    }
}

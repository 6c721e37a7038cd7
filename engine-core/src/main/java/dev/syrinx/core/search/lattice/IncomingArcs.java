package dev.syrinx.core.search.lattice;

import dev.syrinx.api.lattice.Lattice;

/** The arcs of a lattice grouped by their target, each group in order of number. */
final class IncomingArcs {
    private final int[] starts;
    private final int[] arcs;

    IncomingArcs(Lattice lattice) {
        starts = new int[lattice.nodes() + 1];
        arcs = new int[lattice.arcs()];
        for (int arc = 0; arc < arcs.length; arc++) {
            starts[lattice.target(arc)]++;
        }
        for (int node = 1; node < starts.length; node++) {
            starts[node] += starts[node - 1];
        }
        for (int arc = arcs.length - 1; arc >= 0; arc--) {
            arcs[--starts[lattice.target(arc)]] = arc;
        }
    }

    /** The places of the arcs that enter a node run from {@code first(node)} up to {@code first(node + 1)}. */
    int first(int node) {
        return starts[node];
    }

    int arc(int place) {
        return arcs[place];
    }
}

package dev.syrinx.api.lattice;

/** What the engine computes from a lattice, always under {@link Lattice#weights}. Thread-safe. */
public interface LatticeOperations {
    /** The path with the highest score. Of equals, the one whose arcs come first. */
    Hypothesis bestPath(Lattice lattice);
}

package dev.syrinx.plugins.wfst;

/**
 * How widely to search, in Kaldi's units: graph costs, plus acoustic costs times the acoustic scale.
 *
 * @param beam how far behind the best a path may be
 * @param maxActive narrows the beam where more states than this are within it
 * @param minActive widens the beam, up to threefold, where fewer are
 * @param latticeBeam how far behind the best a path of the lattice may be; 0 keeps the best alone
 */
public record Beams(double beam, int maxActive, int minActive, double latticeBeam) {
    /**
     * Those of Kaldi's scripts for mixtures, but for the least count: Kaldi's 200 doubles the work here, for no gain.
     */
    public static final Beams USUAL = new Beams(13, 7000, 20, 6);

    public Beams scaled(double factor) {
        return new Beams(factor * beam, maxActive, minActive, factor * latticeBeam);
    }

    public Beams withLatticeBeam(double other) {
        return new Beams(beam, maxActive, minActive, other);
    }
}

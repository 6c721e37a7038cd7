package dev.syrinx.plugins.tree;

/** The beams, in natural logs below the best, and the limit on paths. */
record Pruning(float beam, float wordBeam, int maxActive, float latticeBeam) {}

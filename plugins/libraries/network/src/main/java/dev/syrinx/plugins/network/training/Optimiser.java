package dev.syrinx.plugins.network.training;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.kernel.Kernels;
import java.util.ArrayList;
import java.util.List;

/** Updates a recipe's matrices by {@link Muon} and all other weights by {@link AdamW}, in parts that threads share. */
final class Optimiser {
    /** The most weights in one of AdamW's parts. */
    static final int RANGE = 1 << 15;

    private static final double BETA2 = 0.98;

    private final double weightDecay;
    private final AdamW adam;
    private final List<Range> ranges = new ArrayList<>();
    private final List<Muon> bands = new ArrayList<>();
    private float[] momentum;

    private record Range(int start, int end) {}

    Optimiser(Recipe recipe, int weights) {
        weightDecay = recipe.weightDecay();
        adam = new AdamW(weights, BETA2, weightDecay);
        int next = 0;
        for (Parameters.Matrix matrix : recipe.matrices()) {
            addRanges(next, matrix.offset());
            bands.addAll(Muon.bandsOf(matrix));
            next = matrix.offset() + matrix.rows() * matrix.columns();
        }
        addRanges(next, weights);
        momentum = new float[next];
    }

    int parts() {
        return bands.size() + ranges.size();
    }

    /** The gradient may be overwritten. Steps are counted from 1. */
    void update(int part, float[] weights, float[] gradient, int step, double rate, Kernels kernels) {
        if (part < bands.size()) {
            bands.get(part).update(weights, gradient, momentum, rate, weightDecay, kernels);
        } else {
            Range range = ranges.get(part - bands.size());
            adam.update(weights, gradient, range.start, range.end, step, rate);
        }
    }

    void write(BinaryWriter out) {
        adam.write(out.writeFloats(momentum));
    }

    void read(BinaryReader in) {
        momentum = in.readFloats();
        adam.read(in);
    }

    private void addRanges(int start, int end) {
        for (int from = start; from < end; from += RANGE) {
            ranges.add(new Range(from, Math.min(end, from + RANGE)));
        }
    }
}

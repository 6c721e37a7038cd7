package dev.syrinx.plugins.network;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.plugins.network.Layer.Affine;
import dev.syrinx.plugins.network.Layer.Scaling;
import java.util.Arrays;
import java.util.List;

/**
 * An affine layer while it takes in its neighbours. For s above zero, {@code o + s * max(f, y)} is {@code max(o + s *
 * f, o + s * y)}. So a normalisation folds into the weights even through a rectifier, whose floor moves.
 */
final class FusedAffine {
    private final int blocks;
    private final int inputs;
    private final float[] weights;
    private final float[] bias;
    private final float[] floor;
    private List<Piece> window;
    private List<Piece> skips = List.of();

    FusedAffine(Affine layer) {
        blocks = layer.blocks();
        inputs = layer.inputs();
        weights = layer.weights().clone();
        bias = layer.bias().clone();
        floor = new float[bias.length];
        Arrays.fill(floor, Float.NEGATIVE_INFINITY);
        window = layer.pieces();
    }

    void readFrom(List<Piece> pieces) {
        window = pieces;
    }

    /** Takes in the scaling of a piece of the input. There must be only one block. */
    void scaleInput(Scaling scaling, Piece piece) {
        for (int output = 0; output < bias.length; output++) {
            double sum = 0;
            for (int i = 0, at = output * inputs + piece.to(); i < piece.width(); i++, at++) {
                sum += (double) weights[at] * scaling.offsets()[piece.from() + i];
                weights[at] *= scaling.scales()[piece.from() + i];
            }
            bias[output] += (float) (piece.scale() * sum);
        }
    }

    /** Takes in a scaling of the output, or returns false and stays as it is. */
    boolean scaleOutput(Scaling scaling) {
        float[] scales = scaling.scales();
        float[] offsets = scaling.offsets();
        for (int i = 0; i < scales.length; i++) {
            int output = i % bias.length;
            boolean sameInEachBlock = scales[i] == scales[output] && offsets[i] == offsets[output];
            if (!skips.isEmpty() || !sameInEachBlock || (scales[i] <= 0 && Float.isFinite(floor[output]))) {
                return false;
            }
        }
        for (int output = 0; output < bias.length; output++) {
            scaleRow(output, scales[output]);
            bias[output] = offsets[output] + scales[output] * bias[output];
            if (Float.isFinite(floor[output])) {
                floor[output] = offsets[output] + scales[output] * floor[output];
            }
        }
        return true;
    }

    private void scaleRow(int output, float scale) {
        for (int at = output * inputs, end = at + inputs; at < end; at++) {
            weights[at] *= scale;
        }
    }

    /** Takes in a rectifier, or returns false. */
    boolean rectify() {
        for (int output = 0; skips.isEmpty() && output < floor.length; output++) {
            floor[output] = Math.max(floor[output], 0);
        }
        return skips.isEmpty();
    }

    /** Takes in pieces that are added to the output, or returns false. */
    boolean add(List<Piece> pieces) {
        if (!skips.isEmpty()) {
            return false;
        }
        skips = List.copyOf(pieces);
        return true;
    }

    Step pack(Kernels kernels) {
        return new AffineStep(window, blocks, kernels.pack(weights, bias, floor), skips, kernels);
    }
}

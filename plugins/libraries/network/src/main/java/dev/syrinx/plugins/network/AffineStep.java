package dev.syrinx.plugins.network;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.PackedAffine;
import java.util.ArrayList;
import java.util.List;

/**
 * A matrix product with its bias and rectifier, and then any skip connections.
 *
 * @param window pieces that lie one after the other in their node's rows, and so are multiplied where they are
 */
record AffineStep(List<Piece> window, int blocks, PackedAffine affine, List<Piece> skips, Kernels kernels)
        implements Step {
    @Override
    public List<Piece> pieces() {
        List<Piece> pieces = new ArrayList<>(window);
        pieces.addAll(skips);
        return pieces;
    }

    @Override
    public void run(Frames[] nodes, Frames out) {
        Frames in = nodes[window.get(0).source()];
        int phases = out.schedule.rowsPerOutput();
        if (in.schedule.rowsPerOutput() == phases) {
            multiply(in, in.dimension / blocks, out, out.dimension / blocks, out.start, (out.end - out.start) * blocks);
        } else if (blocks > 1) {
            for (int row = out.start; row < out.end; row++) {
                multiply(in, in.dimension / blocks, out, out.dimension / blocks, row, blocks);
            }
        } else {
            // Some rows of the source are passed over, so only rows a period apart are evenly spaced.
            for (int row = out.start; row < out.start + phases; row++) {
                multiply(in, in.periodStride(), out, out.periodStride(), row, (out.end - row + phases - 1) / phases);
            }
        }
        for (int i = 0; i < skips.size(); i++) {
            SpliceStep.put(skips.get(i), false, nodes[skips.get(i).source()], out, kernels);
        }
    }

    private void multiply(Frames in, int inStride, Frames out, int outStride, int row, int count) {
        affine.apply(
                in.values, in.offset(window.get(0), out, row), inStride, out.values, out.offset(row), outStride, count);
    }
}

package dev.syrinx.plugins.network;

import dev.syrinx.plugins.network.Layer.Activation;
import dev.syrinx.plugins.network.Layer.Scaling;
import java.util.List;

/** Computes one node for a chunk. Immutable, so that streams can share it. */
interface Step {
    /** All that it reads. */
    List<Piece> pieces();

    /** Fills the new rows of {@code out}. */
    void run(Frames[] nodes, Frames out);

    /** A step that makes each frame from the same frame of one node. */
    abstract class ByFrame implements Step {
        private final Piece input;

        ByFrame(Layer layer) {
            input = layer.pieces().get(0);
        }

        abstract void apply(float[] in, int from, float[] out, int to);

        @Override
        public List<Piece> pieces() {
            return List.of(input);
        }

        @Override
        public void run(Frames[] nodes, Frames out) {
            Frames in = nodes[input.source()];
            for (int row = out.start; row < out.end; row++) {
                apply(in.values, in.offset(input, out, row), out.values, out.offset(row));
            }
        }
    }

    static Step of(Scaling layer) {
        float[] scales = layer.scales().clone();
        float[] offsets = layer.offsets().clone();
        return new ByFrame(layer) {
            @Override
            void apply(float[] in, int from, float[] out, int to) {
                for (int i = 0; i < scales.length; i++) {
                    out[to + i] = offsets[i] + scales[i] * in[from + i];
                }
            }
        };
    }

    static Step of(Activation layer) {
        int outputs = layer.function().outputs(layer.width());
        return new ByFrame(layer) {
            @Override
            void apply(float[] in, int from, float[] out, int to) {
                for (int block = 0; block < layer.blocks(); block++) {
                    layer.function().apply(in, from + block * layer.width(), layer.width(), out, to + block * outputs);
                }
            }
        };
    }
}

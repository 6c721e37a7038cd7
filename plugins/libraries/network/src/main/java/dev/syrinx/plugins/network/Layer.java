package dev.syrinx.plugins.network;

import java.util.List;

/**
 * What a node of a {@link Graph} computes for each frame, from the nodes before it. Only a {@link Splice} looks at
 * other frames. A layer's arrays are not copied, and nothing here changes them.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public sealed interface Layer {
    /** The values in a frame. */
    int dimension();

    /** All that it reads. */
    List<Piece> pieces();

    /**
     * A sum of pieces, zero where there is none. It splices frames, joins, slices and permutes nodes, and adds them.
     */
    record Splice(int dimension, List<Piece> pieces) implements Layer {
        public Splice {
            pieces = List.copyOf(pieces);
        }
    }

    /**
     * {@code bias + weights * x}, for each of the equal blocks of a frame. After a {@link Splice} that lays out
     * patches, that is a convolution.
     *
     * @param weights a row for each value of the bias
     */
    record Affine(int source, int blocks, float[] weights, float[] bias) implements Layer {
        public Affine {
            if (blocks < 1 || bias.length == 0 || weights.length % bias.length != 0) {
                throw new IllegalArgumentException(weights.length + " weights do not suit " + bias.length + " biases");
            }
        }

        /** The values in a block of the source. */
        public int inputs() {
            return weights.length / bias.length;
        }

        @Override
        public int dimension() {
            return Graph.checkedDimension((long) blocks * bias.length);
        }

        @Override
        public List<Piece> pieces() {
            return List.of(Piece.whole(source, Graph.checkedDimension((long) blocks * inputs())));
        }
    }

    /** {@code offset + scale * x} for each value, which is what batch normalisation is once trained. */
    record Scaling(int source, float[] scales, float[] offsets) implements Layer {
        public Scaling {
            if (scales.length != offsets.length) {
                throw new IllegalArgumentException(
                        scales.length + " scales do not suit " + offsets.length + " offsets");
            }
        }

        @Override
        public int dimension() {
            return scales.length;
        }

        @Override
        public List<Piece> pieces() {
            return List.of(Piece.whole(source, scales.length));
        }
    }

    /** A function of each of the blocks of a frame, which are {@code width} values long. */
    record Activation(int source, Nonlinearity function, int blocks, int width) implements Layer {
        @Override
        public int dimension() {
            return Graph.checkedDimension((long) blocks * function.outputs(width));
        }

        @Override
        public List<Piece> pieces() {
            return List.of(Piece.whole(source, Graph.checkedDimension((long) blocks * width)));
        }
    }
}

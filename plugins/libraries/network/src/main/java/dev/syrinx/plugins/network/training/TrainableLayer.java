package dev.syrinx.plugins.network.training;

import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.plugins.network.Graph;

/**
 * A layer with its backward pass. It keeps what that needs, so it is for one thread. Matrices have a row for each frame
 * and lie without gaps from the start of their array; a layer refuses any other, or one of the wrong width. One that a
 * layer returns is its own, and valid until its next call of that method.
 */
public interface TrainableLayer {
    /** The input must stay as it is until the backward pass. */
    MatrixView forward(MatrixView input, Propagation pass);

    /**
     * Takes the derivatives of the loss by the last output, and returns those by its input. Those by the layer's
     * weights replace their part of the pass's gradient.
     */
    MatrixView backward(MatrixView outputGradient, Propagation pass);

    /** The backward pass of a network's first layer, which may skip the derivatives by its input. */
    default void backwardToWeights(MatrixView outputGradient, Propagation pass) {
        backward(outputGradient, pass);
    }

    /** The rows that an output row depends on. */
    default Span span() {
        return Span.ONE_ROW;
    }

    /**
     * Adds the trained layer to a graph, and returns its node.
     *
     * @param period the graph's frames for each row of the input, which is 1 for a whole network. Run the graph with
     *     the product of all strides as its subsampling.
     */
    int export(Graph graph, int source, int period, float[] weights);

    /** Output row r belongs to input row {@code left + r * stride}, and sees so many rows on each side of that. */
    record Span(int left, int right, int stride) {
        public static final Span ONE_ROW = new Span(0, 0, 1);

        /** The span of this layer and one that follows it. */
        public Span then(Span next) {
            return new Span(left + stride * next.left, right + stride * next.right, stride * next.stride);
        }

        public int inputRows(int outputRows) {
            return left + (outputRows - 1) * stride + 1 + right;
        }

        public int outputRows(int inputRows) {
            return (inputRows - left - 1 - right) / stride + 1;
        }
    }
}

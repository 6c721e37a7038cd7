package dev.syrinx.plugins.network.training;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.api.kernel.PackedAffine;
import dev.syrinx.plugins.network.Graph;
import dev.syrinx.plugins.network.Layer;
import java.util.Arrays;

/** {@code bias + weights * x}, for each block of {@code inputs} values in a row. */
public final class Affine implements TrainableLayer {
    private final int inputs;
    private final int outputs;

    /** Where the weights begin, a row for each output, and where the biases do. */
    private final int weightsAt;

    private final int biasAt;
    private final Buffer output = new Buffer();
    private final Buffer inputGradient = new Buffer();
    private MatrixView input = output.latest();

    /** Inputs of unit variance give outputs with a standard deviation of {@code gain} at first. */
    public Affine(Parameters parameters, int inputs, int outputs, double gain) {
        this.inputs = inputs;
        this.outputs = outputs;
        weightsAt = parameters.addMatrix(outputs, inputs, gain / Math.sqrt(inputs));
        biasAt = parameters.add(outputs, 0);
    }

    /** A row with one block may overlap the next. */
    @Override
    public MatrixView forward(MatrixView rows, Propagation pass) {
        int blocks = Math.max(1, rows.columns() / inputs);
        if (blocks > 1 || rows.columns() != inputs || rows.columnStride() != 1) {
            Shapes.requireDense(rows, blocks * inputs);
        }
        input = blocks == 1 ? rows : MatrixView.of(rows.values(), 0, rows.rows() * blocks, inputs);
        MatrixView result = output.matrix(input.rows(), outputs);
        pass.kernels().multiply(input, matrixIn(pass.weights()).transposed(), result);
        for (int row = 0; row < result.rows(); row++) {
            pass.kernels().addScaled(result.values(), result.start(row), 1, pass.weights(), biasAt, outputs);
        }
        return output.matrix(rows.rows(), blocks * outputs);
    }

    @Override
    public MatrixView backward(MatrixView outputGradient, Propagation pass) {
        backwardToWeights(outputGradient, pass);
        pass.kernels()
                .multiply(
                        byBlock(outputGradient), matrixIn(pass.weights()), inputGradient.matrix(input.rows(), inputs));
        return inputGradient.matrix(outputGradient.rows(), outputGradient.columns() / outputs * inputs);
    }

    @Override
    public void backwardToWeights(MatrixView outputGradient, Propagation pass) {
        MatrixView byBlock = byBlock(outputGradient);
        pass.kernels().multiply(byBlock.transposed(), input, matrixIn(pass.gradient()));
        Arrays.fill(pass.gradient(), biasAt, biasAt + outputs, 0);
        for (int row = 0; row < byBlock.rows(); row++) {
            pass.kernels().addScaled(pass.gradient(), biasAt, 1, byBlock.values(), byBlock.start(row), outputs);
        }
    }

    @Override
    public int export(Graph graph, int source, int period, float[] weights) {
        return graph.add(new Layer.Affine(source, graph.dimension(source) / inputs, matrix(weights), bias(weights)));
    }

    /** The trained layer, in the form that is fastest to apply. */
    public PackedAffine pack(float[] weights, Kernels kernels) {
        return kernels.pack(matrix(weights), bias(weights));
    }

    private MatrixView byBlock(MatrixView outputGradient) {
        return MatrixView.of(outputGradient.values(), 0, input.rows(), outputs);
    }

    private float[] matrix(float[] weights) {
        return Arrays.copyOfRange(weights, weightsAt, biasAt);
    }

    private float[] bias(float[] weights) {
        return Arrays.copyOfRange(weights, biasAt, biasAt + outputs);
    }

    private MatrixView matrixIn(float[] weights) {
        return MatrixView.of(weights, weightsAt, outputs, inputs);
    }
}

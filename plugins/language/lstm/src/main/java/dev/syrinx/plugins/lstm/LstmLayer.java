package dev.syrinx.plugins.lstm;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.api.kernel.PackedAffine;
import dev.syrinx.plugins.network.training.Affine;
import dev.syrinx.plugins.network.training.Buffer;
import dev.syrinx.plugins.network.training.Parameters;
import dev.syrinx.plugins.network.training.Propagation;
import dev.syrinx.plugins.network.training.TrainableLayer;
import java.util.Arrays;

/**
 * A layer of {@link LstmCell}s over several sequences at once, with back-propagation through time. The sequences are
 * sorted longest first, and their rows go step by step: the first of each, then the second of those that have one. So
 * nothing is padded. For one thread.
 */
final class LstmLayer {
    private final int width;
    private final int gateWidth;
    private final Affine fromInput;

    /** Where the recurrent weights begin, a row for each gate value. */
    private final int recurrentAt;

    private final Buffer cells = new Buffer();
    private final Buffer squashed = new Buffer();
    private final Buffer outputs = new Buffer();

    /** For each row, the cell and the output of its sequence's step before. */
    private final Buffer earlierCells = new Buffer();

    private final Buffer earlierOutputs = new Buffer();
    private final Buffer recurrent = new Buffer();
    private final Buffer cellGradient = new Buffer();
    private MatrixView gates = cells.latest();
    private int[] sequences = {};

    LstmLayer(Parameters parameters, int inputs, int width, double gain) {
        this.width = width;
        gateWidth = LstmCell.GATES * width;
        fromInput = new Affine(parameters, inputs, gateWidth, gain);
        recurrentAt = parameters.add((long) gateWidth * width, 0.5 / Math.sqrt(width));
    }

    /** The weighted sums of the gates are the sum of this, applied to the input, and {@link #packRecurrent}. */
    PackedAffine packInput(float[] weights, Kernels kernels) {
        return fromInput.pack(weights, kernels);
    }

    /** Applies to the output of the step before. */
    PackedAffine packRecurrent(float[] weights, Kernels kernels) {
        return kernels.pack(
                Arrays.copyOfRange(weights, recurrentAt, recurrentAt + gateWidth * width), new float[gateWidth]);
    }

    /** {@code sequencesByStep} says how many rows each step has. */
    MatrixView forward(MatrixView input, int[] sequencesByStep, Propagation pass) {
        sequences = sequencesByStep;
        gates = fromInput.forward(input, pass);
        float[] c = cells.zeros(input.rows(), width).values();
        float[] tanhC = squashed.matrix(input.rows(), width).values();
        float[] h = outputs.matrix(input.rows(), width).values();
        float[] earlierC = earlierCells.zeros(input.rows(), width).values();
        float[] earlierH = earlierOutputs.zeros(input.rows(), width).values();
        float[] products = recurrent.matrix(sequences[0], gateWidth).values();
        PackedAffine weights = packRecurrent(pass.weights(), pass.kernels());
        LstmCell cell = new LstmCell(width, pass.kernels());
        for (int step = 0, first = 0; step < sequences.length; first += sequences[step++]) {
            int count = sequences[step];
            if (step > 0) {
                int before = (first - sequences[step - 1]) * width;
                System.arraycopy(c, before, c, first * width, count * width);
                System.arraycopy(c, before, earlierC, first * width, count * width);
                System.arraycopy(h, before, earlierH, first * width, count * width);
                weights.apply(h, before, width, products, 0, gateWidth, count);
                pass.kernels().addScaled(gates.values(), gates.start(first), 1, products, 0, count * gateWidth);
            }
            for (int row = first; row < first + count; row++) {
                cell.activate(gates.values(), gates.start(row));
                cell.advance(gates.values(), gates.start(row), c, tanhC, h, row * width);
            }
        }
        return outputs.latest();
    }

    /** As {@link TrainableLayer#backward}, but it overwrites its argument. */
    MatrixView backward(MatrixView outputGradient, Propagation pass) {
        float[] dh = outputGradient.values();
        float[] dc = cellGradient.zeros(sequences[0], width).values();
        float[] products = recurrent.latest().values();
        PackedAffine transposed = pass.kernels().pack(transposedRecurrent(pass.weights()), new float[width]);
        for (int step = sequences.length - 1, end = gates.rows(); step >= 0; end -= sequences[step--]) {
            int count = sequences[step];
            int first = end - count;
            for (int sequence = 0; sequence < count; sequence++) {
                differentiate(first + sequence, dh, dc, sequence * width);
            }
            if (step > 0) {
                transposed.apply(gates.values(), gates.start(first), gateWidth, products, 0, width, count);
                pass.kernels().addScaled(dh, (first - sequences[step - 1]) * width, 1, products, 0, count * width);
            }
        }
        pass.kernels()
                .multiply(
                        gates.transposed(),
                        earlierOutputs.latest(),
                        MatrixView.of(pass.gradient(), recurrentAt, gateWidth, width));
        return fromInput.backward(gates, pass);
    }

    /** Replaces a row's gates by the derivatives by their weighted sums, and takes {@code dc} back by one step. */
    private void differentiate(int row, float[] dh, float[] dc, int cellAt) {
        float[] values = gates.values();
        float[] tanhC = squashed.latest().values();
        float[] earlierC = earlierCells.latest().values();
        for (int j = 0, at = gates.start(row), unit = row * width; j < width; j++) {
            float i = values[at + j];
            float f = values[at + width + j];
            float o = values[at + 2 * width + j];
            float g = values[at + 3 * width + j];
            float t = tanhC[unit + j];
            float byCell = dc[cellAt + j] + dh[unit + j] * o * (1 - t * t);
            values[at + j] = byCell * g * i * (1 - i);
            values[at + width + j] = byCell * earlierC[unit + j] * f * (1 - f);
            values[at + 2 * width + j] = dh[unit + j] * t * o * (1 - o);
            values[at + 3 * width + j] = byCell * i * (1 - g * g);
            dc[cellAt + j] = byCell * f;
        }
    }

    private float[] transposedRecurrent(float[] weights) {
        float[] transposed = new float[gateWidth * width];
        for (int first = 0; first < gateWidth; first += LstmCell.GATES) {
            for (int unit = 0; unit < width; unit++) {
                for (int gate = first; gate < first + LstmCell.GATES; gate++) {
                    transposed[unit * gateWidth + gate] = weights[recurrentAt + gate * width + unit];
                }
            }
        }
        return transposed;
    }
}

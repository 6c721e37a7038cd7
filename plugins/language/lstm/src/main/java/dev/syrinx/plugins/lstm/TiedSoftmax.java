package dev.syrinx.plugins.lstm;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.api.kernel.PackedAffine;
import dev.syrinx.plugins.network.training.Buffer;
import dev.syrinx.plugins.network.training.Parameters;
import dev.syrinx.plugins.network.training.Propagation;
import dev.syrinx.plugins.network.training.Softmax;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The embeddings of the tokens, which are also the weights of the output (Press and Wolf, 2017). That has two levels
 * (Grave et al., 2017): class 0 chooses among the commonest tokens and the other classes, which hold ever more of ever
 * rarer tokens. So probabilities sum to one exactly, and most cost little.
 *
 * <p>The matrix has a row for each class after the first, and then one for each token. For one thread.
 */
final class TiedSoftmax {
    private static final int HEAD_TOKENS = 512;
    private static final int GROWTH = 3;
    private static final int LARGEST_CLASS = 8192;

    private final int dimension;

    /** The first row of each class. A last entry marks the end. */
    private final int[] firstRows;

    private final int weightsAt;
    private final int biasAt;
    private final Buffer embedded = new Buffer();
    private final Buffer members = new Buffer();
    private final Buffer logits = new Buffer();
    private final Buffer memberGradient = new Buffer();
    private final Buffer inputGradient = new Buffer();

    TiedSoftmax(Parameters parameters, int tokens, int dimension) {
        this.dimension = dimension;
        int[] firstTokens = IntStream.iterate(
                        HEAD_TOKENS, first -> first < tokens, first -> first + Math.min(LARGEST_CLASS, GROWTH * first))
                .toArray();
        int rows = firstTokens.length + tokens;
        firstRows = new int[firstTokens.length + 2];
        Arrays.setAll(
                firstRows, c -> c == 0 ? 0 : c > firstTokens.length ? rows : firstTokens.length + firstTokens[c - 1]);
        weightsAt = parameters.add((long) rows * dimension, 0.1);
        biasAt = parameters.add(rows, 0);
    }

    int classes() {
        return firstRows.length - 1;
    }

    int rowOf(int token) {
        return classes() - 1 + token;
    }

    /** The row by which class 0 chooses another. */
    static int rowOfClass(int c) {
        return c - 1;
    }

    int classOf(int token) {
        int found = Arrays.binarySearch(firstRows, rowOf(token));
        return found < 0 ? -found - 2 : found;
    }

    int size(int c) {
        return firstRows[c + 1] - firstRows[c];
    }

    /** Sets the biases so that the untrained network is a unigram. */
    void startFrom(Tokens tokens, float[] weights) {
        double[] classCounts = new double[classes()];
        for (int token = 0; token < tokens.size(); token++) {
            weights[biasAt + rowOf(token)] = (float) StrictMath.log(tokens.count(token));
            classCounts[classOf(token)] += tokens.count(token);
        }
        for (int c = 1; c < classes(); c++) {
            weights[biasAt + rowOfClass(c)] = (float) StrictMath.log(classCounts[c]);
        }
        for (int c = 0; c < classes(); c++) {
            // Weight decay pulls the biases to zero, so they are centred there.
            int start = biasAt + firstRows[c];
            float middle = weights[start + size(c) / 2];
            for (int at = start; at < start + size(c); at++) {
                weights[at] -= middle;
            }
        }
    }

    MatrixView embed(int[] tokens, float[] weights) {
        MatrixView rows = embedded.matrix(tokens.length, dimension);
        for (int i = 0; i < tokens.length; i++) {
            copyEmbedding(tokens[i], weights, rows.values(), rows.start(i));
        }
        return rows;
    }

    /** Thread-safe. */
    void copyEmbedding(int token, float[] weights, float[] into, int offset) {
        System.arraycopy(weights, weightsAt + rowOf(token) * dimension, into, offset, dimension);
    }

    /** Adds the derivatives by embedded tokens to those that {@link #crossEntropy} has set. */
    void addEmbeddingGradient(int[] tokens, MatrixView gradient, Propagation pass) {
        for (int i = 0; i < tokens.length; i++) {
            int at = weightsAt + rowOf(tokens[i]) * dimension;
            pass.kernels().addScaled(pass.gradient(), at, 1, gradient.values(), gradient.start(i), dimension);
        }
    }

    /**
     * The loss of predicting a token from each row. In training it also sets its gradient and {@link #inputGradient}.
     */
    double crossEntropy(MatrixView input, int[] targets, Propagation pass) {
        inputGradient.zeros(input.rows(), dimension);
        int[] classes = Arrays.stream(targets).map(this::classOf).toArray();
        int[] all = IntStream.range(0, targets.length).toArray();
        double loss = inClass(0, input, all, i -> classes[i] == 0 ? rowOf(targets[i]) : rowOfClass(classes[i]), pass);
        for (int c = 1; c < classes(); c++) {
            int wanted = c;
            int[] own = Arrays.stream(all).filter(i -> classes[i] == wanted).toArray();
            loss += inClass(c, input, own, i -> rowOf(targets[i]) - firstRows[wanted], pass);
        }
        return loss;
    }

    MatrixView inputGradient() {
        return inputGradient.latest();
    }

    /** The logits of a class, in the form that is fastest to apply. */
    PackedAffine pack(int c, float[] weights, Kernels kernels) {
        MatrixView rows = matrix(c, weights);
        return kernels.pack(
                Arrays.copyOfRange(weights, rows.offset(), rows.start(size(c))),
                Arrays.copyOfRange(weights, biasAt + firstRows[c], biasAt + firstRows[c + 1]));
    }

    /** One row's logit. Thread-safe. */
    double logit(int row, float[] input, float[] weights) {
        double sum = weights[biasAt + row];
        for (int d = 0, at = weightsAt + row * dimension; d < dimension; d++) {
            sum += weights[at + d] * input[d];
        }
        return sum;
    }

    private double inClass(int c, MatrixView input, int[] rows, IntUnaryOperator labels, Propagation pass) {
        Kernels kernels = pass.kernels();
        MatrixView x = members.matrix(rows.length, dimension);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(input.values(), input.start(rows[i]), x.values(), x.start(i), dimension);
        }
        MatrixView z = logits.matrix(rows.length, size(c));
        kernels.multiply(x, matrix(c, pass.weights()).transposed(), z);
        double loss = 0;
        for (int i = 0; i < rows.length; i++) {
            kernels.addScaled(z.values(), z.start(i), 1, pass.weights(), biasAt + firstRows[c], size(c));
            loss += Softmax.crossEntropy(z, i, labels.applyAsInt(rows[i]), kernels);
        }
        if (pass.isTraining()) {
            kernels.multiply(z.transposed(), x, matrix(c, pass.gradient()));
            MatrixView dx = memberGradient.matrix(rows.length, dimension);
            kernels.multiply(z, matrix(c, pass.weights()), dx);
            Arrays.fill(pass.gradient(), biasAt + firstRows[c], biasAt + firstRows[c + 1], 0);
            for (int i = 0; i < rows.length; i++) {
                kernels.addScaled(pass.gradient(), biasAt + firstRows[c], 1, z.values(), z.start(i), size(c));
                kernels.addScaled(
                        inputGradient().values(), rows[i] * dimension, 1, dx.values(), dx.start(i), dimension);
            }
        }
        return loss;
    }

    private MatrixView matrix(int c, float[] weights) {
        return MatrixView.of(weights, weightsAt + firstRows[c] * dimension, size(c), dimension);
    }
}

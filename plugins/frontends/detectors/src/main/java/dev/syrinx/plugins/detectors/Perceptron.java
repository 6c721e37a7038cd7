package dev.syrinx.plugins.detectors;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import java.util.Random;

/**
 * A network with one hidden layer that gives the log odds of a class: z = c + v . max(0, W'x + b). The logistic
 * function of z equals a softmax over the two outputs "present" and "absent".
 *
 * @param weights W, a row for each hidden node; then b, v and c. Training changes them in place.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Perceptron(int inputs, int hidden, float[] weights) {
    /** A network with random hidden nodes, which gives {@code logOdds} for every input until it is trained. */
    static Perceptron untrained(int inputs, int hidden, double logOdds, Random random) {
        float[] weights = new PerceptronLayers(inputs, hidden).initialWeights(random);
        weights[weights.length - 1] = (float) logOdds;
        return new Perceptron(inputs, hidden, weights);
    }

    /** In a file, W has a row for each input. */
    static Perceptron read(BinaryReader in) {
        int inputs = in.readInt();
        int hidden = in.readInt();
        return new Perceptron(inputs, hidden, transposed(in.readFloats(), inputs, hidden));
    }

    static float probability(float logOdds) {
        return (float) (1 / (1 + StrictMath.exp(-logOdds)));
    }

    void write(BinaryWriter out) {
        out.writeInt(inputs).writeInt(hidden).writeFloats(transposed(weights, hidden, inputs));
    }

    Perceptron copy() {
        return new Perceptron(inputs, hidden, weights.clone());
    }

    PerceptronLayers layers() {
        return new PerceptronLayers(inputs, hidden);
    }

    /** A copy in which the matrix at the start is transposed. */
    private static float[] transposed(float[] weights, int rows, int columns) {
        float[] copy = weights.clone();
        for (int i = 0; i < rows * columns; i++) {
            copy[i % columns * rows + i / columns] = weights[i];
        }
        return copy;
    }
}

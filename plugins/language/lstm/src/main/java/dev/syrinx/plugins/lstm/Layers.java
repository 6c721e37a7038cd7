package dev.syrinx.plugins.lstm;

import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.plugins.network.training.Affine;
import dev.syrinx.plugins.network.training.Dropout;
import dev.syrinx.plugins.network.training.Objective;
import dev.syrinx.plugins.network.training.Parameters;
import dev.syrinx.plugins.network.training.Propagation;
import java.util.Comparator;
import java.util.List;

/** The network: embeddings, one LSTM layer, and a projection back to the embeddings. For one thread. */
final class Layers {
    final Parameters parameters = new Parameters();
    final TiedSoftmax softmax;
    final LstmLayer recurrent;
    final Affine projection;

    private final Dropout inputDropout;
    private final Dropout outputDropout;

    Layers(Shape shape, double dropout) {
        softmax = new TiedSoftmax(parameters, shape.tokens(), shape.embedding());
        // The embeddings start small, as weights of the output must.
        recurrent = new LstmLayer(parameters, shape.embedding(), shape.width(), 4);
        projection = new Affine(parameters, shape.width(), shape.embedding(), 1);
        inputDropout = new Dropout(shape.embedding(), dropout);
        outputDropout = new Dropout(shape.width(), dropout);
    }

    /**
     * Returns the loss of predicting each token of the sentences but the first, and in training sets the gradient.
     *
     * @param sentences at least one
     */
    Objective.Loss run(List<int[]> sentences, Propagation pass) {
        List<int[]> sorted = sentences.stream()
                .sorted(Comparator.comparingInt(sentence -> -sentence.length))
                .toList();
        int[] sentencesByStep = new int[sorted.get(0).length - 1];
        int[] inputs = new int
                [sorted.stream().mapToInt(sentence -> sentence.length - 1).sum()];
        int[] targets = new int[inputs.length];
        for (int step = 0, row = 0; step < sentencesByStep.length; step++) {
            for (int i = 0; i < sorted.size() && step + 1 < sorted.get(i).length; i++, row++) {
                inputs[row] = sorted.get(i)[step];
                targets[row] = sorted.get(i)[step + 1];
                sentencesByStep[step]++;
            }
        }
        MatrixView embedded = inputDropout.forward(softmax.embed(inputs, pass.weights()), pass);
        MatrixView hidden = outputDropout.forward(recurrent.forward(embedded, sentencesByStep, pass), pass);
        double loss = softmax.crossEntropy(projection.forward(hidden, pass), targets, pass);
        if (pass.isTraining()) {
            MatrixView byHidden = outputDropout.backward(projection.backward(softmax.inputGradient(), pass), pass);
            softmax.addEmbeddingGradient(inputs, inputDropout.backward(recurrent.backward(byHidden, pass), pass), pass);
        }
        return new Objective.Loss(loss, targets.length);
    }
}

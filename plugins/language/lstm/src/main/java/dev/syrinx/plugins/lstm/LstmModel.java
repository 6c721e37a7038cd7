package dev.syrinx.plugins.lstm;

import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.kernel.MatrixView;
import dev.syrinx.api.kernel.PackedAffine;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.OnDemandModel;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.plugins.network.training.Buffer;
import dev.syrinx.plugins.network.training.Softmax;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A trained network that answers queries. Every probability is exactly normalised. Thread-safe. */
final class LstmModel implements OnDemandModel<History> {
    /** The most histories that go through a product at once, which bounds the scratch space. */
    private static final int MOST_ROWS = 96;

    private final LstmFile file;
    private final Tokens tokens;
    private final int width;
    private final int embedding;
    private final Kernels kernels;
    private final Reporter reporter;
    private final TiedSoftmax softmax;
    private final PackedAffine fromInput;
    private final PackedAffine recurrent;
    private final PackedAffine projection;
    private final List<PackedAffine> classes;
    private final Set<String> unknownWords = new ConcurrentSkipListSet<>();

    LstmModel(LstmFile file, Kernels kernels, Reporter reporter) {
        this.file = file;
        this.kernels = kernels;
        this.reporter = reporter;
        tokens = file.tokens();
        width = file.shape().width();
        embedding = file.shape().embedding();
        Layers layers = new Layers(file.shape(), 0);
        softmax = layers.softmax;
        fromInput = layers.recurrent.packInput(file.weights(), kernels);
        recurrent = layers.recurrent.packRecurrent(file.weights(), kernels);
        projection = layers.projection.pack(file.weights(), kernels);
        classes = IntStream.range(0, softmax.classes())
                .mapToObj(c -> softmax.pack(c, file.weights(), kernels))
                .toList();
    }

    Vocabulary words() {
        return tokens.words();
    }

    @Override
    public Session<History> open(String utteranceId) {
        return new Queries();
    }

    @Override
    public void close() {
        if (!unknownWords.isEmpty()) {
            reporter.warn("The LSTM lacks " + Listing.count(unknownWords.size(), "word")
                    + ", each of which is scored as one that it never saw: " + Listing.of(unknownWords)
                    + ". Train it with the decoder's --lexicon.");
        }
    }

    private static void inParts(Stream<History> histories, Consumer<List<History>> work) {
        List<History> distinct = histories.distinct().toList();
        for (int first = 0; first < distinct.size(); first += MOST_ROWS) {
            work.accept(distinct.subList(first, Math.min(distinct.size(), first + MOST_ROWS)));
        }
    }

    private final class Queries implements Session<History> {
        private final Buffer inputs = new Buffer();
        private final Buffer outputs = new Buffer();
        private final Buffer gates = new Buffer();
        private final float[] squashed = new float[width];
        private final LstmCell cell = new LstmCell(width, kernels);
        private final History start = new History(null, Tokens.SENTENCE_END);

        @Override
        public History start() {
            return start;
        }

        @Override
        public List<Answer<History>> answer(List<Query<History>> batch) {
            inParts(batch.stream().map(Query::state).filter(history -> !history.isComputed()), this::advance);
            int[] words = batch.stream().mapToInt(query -> find(query.word())).toArray();
            for (int c = 0; c < classes.size(); c++) {
                int wanted = c;
                inParts(
                        IntStream.range(0, words.length)
                                .filter(i -> wanted == 0 || softmax.classOf(tokens.of(words[i])) == wanted)
                                .mapToObj(i -> batch.get(i).state())
                                .filter(history -> Double.isNaN(history.logSums[wanted])),
                        part -> normalise(part, wanted));
            }
            return IntStream.range(0, words.length)
                    .mapToObj(i -> answer(batch.get(i).state(), words[i]))
                    .toList();
        }

        private Answer<History> answer(History history, int word) {
            int token = tokens.of(word);
            int c = softmax.classOf(token);
            double inClass =
                    softmax.logit(softmax.rowOf(token), history.projected, file.weights()) - history.logSums[c];
            double ofClass = c == 0
                    ? 0
                    : softmax.logit(TiedSoftmax.rowOfClass(c), history.projected, file.weights()) - history.logSums[0];
            return new Answer<>(new History(history, token), ofClass + inClass + tokens.logShare(word));
        }

        private int find(String word) {
            int id = tokens.words().find(word);
            if (id == Vocabulary.ABSENT) {
                unknownWords.add(word);
            }
            return id;
        }

        private void advance(List<History> histories) {
            int gateWidth = LstmCell.GATES * width;
            float[] sums = gates.matrix(histories.size(), gateWidth).values();
            MatrixView embedded = inputs.matrix(histories.size(), embedding);
            for (int i = 0; i < histories.size(); i++) {
                softmax.copyEmbedding(histories.get(i).token, file.weights(), embedded.values(), embedded.start(i));
            }
            fromInput.apply(embedded.values(), 0, embedding, sums, 0, gateWidth, histories.size());
            MatrixView fed = apply(recurrent, histories, width, gateWidth, history -> earlier(history, h -> h.output));
            kernels.addScaled(sums, 0, 1, fed.values(), 0, histories.size() * gateWidth);
            for (int i = 0; i < histories.size(); i++) {
                History history = histories.get(i);
                history.cell = earlier(history, h -> h.cell).clone();
                history.output = new float[width];
                cell.activate(sums, i * gateWidth);
                cell.advance(sums, i * gateWidth, history.cell, squashed, history.output, 0);
            }
            MatrixView projected = apply(projection, histories, width, embedding, history -> history.output);
            for (int i = 0; i < histories.size(); i++) {
                histories.get(i).projected =
                        Arrays.copyOfRange(projected.values(), projected.start(i), projected.start(i + 1));
                histories.get(i).logSums = new double[classes.size()];
                Arrays.fill(histories.get(i).logSums, Double.NaN);
            }
        }

        private float[] earlier(History history, Function<History, float[]> part) {
            return history.before == null ? new float[width] : part.apply(history.before);
        }

        private void normalise(List<History> histories, int c) {
            MatrixView logits =
                    apply(classes.get(c), histories, embedding, softmax.size(c), history -> history.projected);
            for (int i = 0; i < histories.size(); i++) {
                histories.get(i).logSums[c] = Softmax.normalise(logits, i, kernels);
            }
        }

        /** Applies a layer to a vector of each history. */
        private MatrixView apply(
                PackedAffine layer, List<History> histories, int from, int to, Function<History, float[]> vector) {
            float[] x = inputs.matrix(histories.size(), from).values();
            for (int i = 0; i < histories.size(); i++) {
                System.arraycopy(vector.apply(histories.get(i)), 0, x, i * from, from);
            }
            layer.apply(x, 0, from, outputs.matrix(histories.size(), to).values(), 0, to, histories.size());
            return outputs.latest();
        }
    }
}

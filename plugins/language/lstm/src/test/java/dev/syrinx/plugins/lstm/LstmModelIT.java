package dev.syrinx.plugins.lstm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.lm.OnDemandModel;
import dev.syrinx.plugins.network.training.Propagation;
import dev.syrinx.testsupport.TestEngine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** An untrained network with random weights, and enough words for three classes. */
class LstmModelIT {
    private static final int WORDS = 2300;

    private final List<String> warnings = new ArrayList<>();
    private final Engine engine = TestEngine.open();
    private final Kernels kernels = engine.services().kernels();
    private final Tokens tokens = Tokens.of(counts(), 60_000);
    private final Shape shape = new Shape(tokens.size(), 6, 9);
    private final Layers layers = new Layers(shape, 0);
    private final float[] weights = new float[layers.parameters.size()];
    private final LstmModel model;

    /** Words of each class, and two that share the rare token. */
    private final List<List<String>> sentences =
            List.of(List.of("w3", "w700", "w2100", "w3"), List.of("w2290"), List.of("w511", "w510", "w2299"));

    LstmModelIT() {
        Random random = new Random(0);
        for (int i = 0; i < weights.length; i++) {
            weights[i] = (float) (0.5 * random.nextGaussian());
        }
        model = new LstmModel(new LstmFile(tokens, shape, weights), kernels, (level, message) -> warnings.add(message));
    }

    @AfterEach
    void close() {
        engine.close();
    }

    @Test
    void theProbabilitiesOfAllWordsSumToOne() {
        assertThat(layers.softmax.classes()).isEqualTo(3);
        OnDemandModel.Session<History> session = model.open("");
        History history = ask(session, session.start(), "w900").next();
        List<OnDemandModel.Query<History>> all = tokens.words().words().stream()
                .map(word -> new OnDemandModel.Query<>(history, word))
                .toList();
        assertThat(session.answer(all).stream()
                        .mapToDouble(answer -> Math.exp(answer.logProbability()))
                        .sum())
                .isCloseTo(1, within(1e-5));
    }

    @Test
    void wordByWordAndInBatchesItGivesTheLossOfTraining() {
        double wordByWord = 0;
        double shares = 0;
        PerplexityMeter meter = new PerplexityMeter(model, Optional.empty());
        for (List<String> sentence : sentences) {
            meter.add(sentence);
            OnDemandModel.Session<History> session = model.open("");
            History history = session.start();
            for (String word : sentence) {
                OnDemandModel.Answer<History> answer = ask(session, history, word);
                wordByWord += answer.logProbability();
                shares += tokens.logShare(tokens.words().find(word));
                history = answer.next();
            }
            wordByWord += ask(session, history, Spelling.SENTENCE_END).logProbability();
        }
        assertThat(shares).isNegative();
        assertThat(wordByWord).isCloseTo(shares - loss(new float[0]), within(1e-4));
        assertThat(meter.result().logProbability()).isCloseTo(wordByWord, within(1e-9));
        assertThat(meter.result().value()).isCloseTo(Math.exp(-wordByWord / 11), withinPercentage(1e-6));
    }

    @Test
    void theGradientEqualsFiniteDifferences() {
        float[] gradient = new float[weights.length];
        Arrays.fill(gradient, Float.NaN);
        loss(gradient);
        int steep = 0;
        for (int i = 0; i < weights.length; i++) {
            // Most weights belong to words that the sentences lack, and a sample of those will do.
            if (!(Math.abs(gradient[i]) < 0.05) || i % 97 == 0) {
                float weight = weights[i];
                weights[i] = weight + 0.01f;
                double above = loss(new float[0]);
                weights[i] = weight - 0.01f;
                double slope = (above - loss(new float[0])) / 0.02;
                weights[i] = weight;
                assertThat((double) gradient[i]).as("weight %d", i).isCloseTo(slope, within(1e-3));
                steep += Math.abs(slope) > 0.05 ? 1 : 0;
            }
        }
        assertThat(steep).isGreaterThan(200);
    }

    @Test
    void aWordThatItLacksScoresAsOneThatItNeverSawAndIsReported() {
        OnDemandModel.Session<History> session = model.open("");
        assertThat(ask(session, session.start(), "zebra").logProbability())
                .isEqualTo(ask(session, session.start(), Spelling.UNKNOWN).logProbability());
        model.close();
        assertThat(warnings).singleElement().asString().contains("lacks 1 word", "zebra");
    }

    private double loss(float[] gradient) {
        List<int[]> rows = sentences.stream()
                .map(sentence -> Stream.of(List.of(Spelling.SENTENCE_END), sentence, List.of(Spelling.SENTENCE_END))
                        .flatMap(List::stream)
                        .mapToInt(word -> tokens.of(tokens.words().find(word)))
                        .toArray())
                .toList();
        return layers.run(rows, new Propagation(kernels, weights, gradient, new Random(0)))
                .sum();
    }

    private static OnDemandModel.Answer<History> ask(
            OnDemandModel.Session<History> session, History history, String word) {
        return session.answer(List.of(new OnDemandModel.Query<>(history, word))).get(0);
    }

    private static Map<String, Long> counts() {
        Map<String, Long> counts = new HashMap<>(Map.of(Spelling.SENTENCE_END, 50L, Spelling.UNKNOWN, 0L));
        IntStream.range(0, WORDS).forEach(i -> counts.put("w" + i, i < WORDS - 20 ? WORDS - i : 1L));
        return counts;
    }
}

package dev.syrinx.plugins.ngram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.tool.lm.NgramPlan;
import dev.syrinx.api.tool.lm.Smoothing;
import dev.syrinx.testsupport.RecordingReporter;
import dev.syrinx.testsupport.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NgramEstimatorTest {
    private static final List<String> TEXT = Models.randomSentences(new Random(1), 400, 150);

    private final RecordingReporter reporter = new RecordingReporter();

    static Stream<NgramPlan> plans() {
        Vocabulary lexicon = new Vocabulary(List.of("w1", "w2", "w3", "w5", "unseen"));
        return Arrays.stream(Smoothing.values())
                .flatMap(smoothing -> Stream.concat(
                                IntStream.rangeClosed(1, 5).mapToObj(NgramPlan::ofOrder),
                                Stream.of(
                                        NgramPlan.ofOrder(12).withLexicon(lexicon),
                                        NgramPlan.ofOrder(4).withMinimumCounts(List.of(2, 1, 3)),
                                        NgramPlan.ofOrder(3).withMinimumCounts(List.of(9999))))
                        .map(plan -> plan.withSmoothing(smoothing)));
    }

    @ParameterizedTest
    @MethodSource("plans")
    void everyStateGivesEveryWordSomeProbabilityAndSumsToOne(NgramPlan plan) {
        for (List<String> text : List.of(TEXT, TEXT.subList(0, 10), List.of("w1"))) {
            NgramModel model = Models.estimate(plan, text, reporter);
            for (int state : Models.states(model)) {
                DoubleSummaryStatistics probabilities = model.vocabulary().words().stream()
                        .filter(word -> !word.equals("<s>"))
                        .collect(Collectors.summarizingDouble(word -> Models.probability(model, state, word)));
                assertThat(probabilities.getMin()).isPositive();
                assertThat(probabilities.getSum()).isCloseTo(1, within(1e-5));
            }
        }
    }

    @Test
    void wittenBellGivesTheValuesOfItsFormula() {
        NgramModel model = Models.estimate(
                NgramPlan.ofOrder(2).withSmoothing(Smoothing.WITTEN_BELL), List.of("a b", "a a b"), reporter);
        // 7 tokens of 3 types, over a uniform distribution on a, b, </s> and <unk>.
        double b = (2 + 3 / 4.0) / (7 + 3);
        double unknown = 3 / 4.0 / (7 + 3);

        assertThat(Models.probability(model, "<unk>", "b")).isCloseTo(b, within(1e-6));
        // 3 tokens of 2 types follow a.
        assertThat(Models.probability(model, "a", "b")).isCloseTo((2 + 2 * b) / (3 + 2), within(1e-6));
        assertThat(Models.probability(model, "a", "<unk>")).isCloseTo(2 * unknown / (3 + 2), within(1e-6));
    }

    @Test
    void kneserNeyGivesTheValuesOfItsFormulaAndFallsBackOrderByOrder() {
        List<String> text = List.of("a", "a", "a", "a", "b", "b", "b", "c", "c", "d a");
        NgramModel model = Models.estimate(NgramPlan.ofOrder(2), text, reporter);
        // The bigrams seen 1, 2, 3 and 4 times number 2, 2, 2 and 1, so Y = 1/3.
        double once = 1 - 2 / 3.0;
        double twice = 2 - 3 / 3.0;
        double more = 3 - 4 / 3.0 / 2;
        // Distinct words before a, b, c, d and </s>: 2, 1, 1, 1 and 3. None has 4, so Witten-Bell takes over.
        double a = (2 + 5 / 6.0) / (8 + 5);
        double end = (3 + 5 / 6.0) / (8 + 5);
        double passedAtStart = (more + more + twice + once) / 10;

        assertThat(Models.probability(model, "", "a")).isCloseTo((4 - more) / 10 + passedAtStart * a, within(1e-6));
        assertThat(Models.probability(model, "", "</s>")).isCloseTo(passedAtStart * end, within(1e-6));
        assertThat(Models.probability(model, "d", "a")).isCloseTo(1 - once + once * a, within(1e-6));
        assertThat(reporter.messages(Reporter.Level.INFO))
                .singleElement()
                .asString()
                .contains("1-grams", "Witten-Bell", "3, 1, 1 and 0");
    }

    @Test
    void kneserNeyDistrustsAWordThatIsCommonInOneContextOnly() {
        List<String> text = new ArrayList<>(Collections.nCopies(20, "san francisco"));
        text.addAll(List.of("my glasses", "her glasses", "new glasses", "odd"));
        NgramModel model = Models.estimate(NgramPlan.ofOrder(3), text, reporter);

        assertThat(Models.probability(model, "odd", "glasses"))
                .isGreaterThan(Models.probability(model, "odd", "francisco"));
    }

    @Test
    void theOrderOfSentencesDoesNotMatter() throws IOException {
        List<String> shuffled = new ArrayList<>(TEXT);
        Collections.shuffle(shuffled, new Random(2));

        assertThat(Models.arpa(Models.estimate(NgramPlan.ofOrder(3), shuffled, reporter)))
                .isEqualTo(Models.arpa(Models.estimate(NgramPlan.ofOrder(3), TEXT, reporter)));
    }

    @Test
    void rareNgramsAreLeftOut() throws IOException {
        List<String> text = List.of("a b", "a b", "a c");
        NgramModel model = Models.estimate(NgramPlan.ofOrder(3).withMinimumCounts(List.of(2)), text, reporter);

        assertThat(model.counts()).containsExactly(6, 3, 2);
        assertThat(Models.arpa(model))
                .contains("\n-99\t<s>\t", "\t<s> a b\n", "\ta b </s>\n")
                .doesNotContain("a c");
    }

    @Test
    void withoutALexiconWordsStayAsWrittenAndMarksAreNotWords() {
        NgramEstimator estimator = new NgramEstimator(NgramPlan.ofOrder(2), Models.space());
        estimator.add(List.of("<s>", "Yes,", "yes", "<UNK>", "</s>"));
        estimator.add(List.of("<s>", "</s>"));

        assertThat(estimator.estimate(reporter).vocabulary().words())
                .containsExactly("<s>", "</s>", "<unk>", "Yes,", "yes");
        assertThat(estimator.sentences()).isOne();
        assertThat(estimator.words()).isEqualTo(3);
    }

    @Test
    void textIsMatchedToALexiconAndOtherWordsAreSummedUp() throws IOException {
        NgramPlan plan = NgramPlan.ofOrder(2)
                .withLexicon(new Vocabulary(List.of("yes", "please", "don't", "no", "<UNK>", "<s>")));
        NgramModel clean = Models.estimate(plan, List.of("yes please <unk>", "don't <unk> <unk>"), reporter);
        NgramModel typed = Models.estimate(plan, List.of("Yes,please Al!", "DON\u2019T, Bo -- Bo."), reporter);

        assertThat(Models.arpa(typed)).isEqualTo(Models.arpa(clean));
        assertThat(typed.vocabulary().words()).containsExactly("<s>", "</s>", "<unk>", "don't", "no", "please", "yes");
        assertThat(reporter.warnings())
                .singleElement()
                .asString()
                .contains("2 distinct words", "3 of the 6", "Bo (2), Al (1)");
    }

    @Test
    void noTextOrAnImpossiblePlanIsRefused() {
        assertThatThrownBy(() -> Models.estimate(NgramPlan.ofOrder(2), List.of(""), reporter))
                .isInstanceOf(SyrinxException.class)
                .hasMessageContaining("no words");
        assertThatThrownBy(() -> NgramPlan.ofOrder(0)).isInstanceOf(UsageException.class);
        assertThatThrownBy(() -> NgramPlan.ofOrder(2).withMinimumCounts(List.of(2, 2)))
                .isInstanceOf(UsageException.class);
        assertThatThrownBy(() -> NgramPlan.ofOrder(2).withMinimumCounts(List.of(1, 1, 2)))
                .isInstanceOf(UsageException.class);
    }

    @Test
    void onTinyTextTheBigramMatchesIrstlmsAndTheTrigramBeatsIt() throws IOException {
        List<String> train = transcripts("corpora/an4/train/text");
        List<String> test = transcripts("corpora/an4/test/text");
        NgramModel irstlm = Models.read(SharedData.resolve("reference/pocketsphinx/an4/bigram.arpa"), reporter);
        ToDoubleFunction<NgramModel> perplexity =
                model -> Models.perplexity(model, test).withoutUnknown();
        double reference = perplexity.applyAsDouble(irstlm);

        assertThat(perplexity.applyAsDouble(Models.estimate(NgramPlan.ofOrder(2), train, reporter)))
                .isLessThan(1.02 * reference);
        assertThat(perplexity.applyAsDouble(Models.estimate(NgramPlan.ofOrder(3), train, reporter)))
                .isLessThan(0.9 * reference);
    }

    private static List<String> transcripts(String file) throws IOException {
        return Files.readAllLines(SharedData.resolve(file)).stream()
                .map(line -> line.substring(line.indexOf(' ')))
                .toList();
    }
}

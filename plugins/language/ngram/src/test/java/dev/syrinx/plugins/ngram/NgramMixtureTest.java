package dev.syrinx.plugins.ngram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.tool.lm.NgramPlan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NgramMixtureTest {
    private final List<String> text = Models.randomSentences(new Random(1), 200, 12);
    private final List<String> otherText = Models.randomSentences(new Random(2), 200, 25);

    @TempDir
    private Path folder;

    @Test
    void modelsOfOtherOrdersWordsAndCaseMixIntoOneThatSumsToOne() throws IOException {
        List<String> capitals = otherText.stream()
                .map(sentence -> sentence.toUpperCase(Locale.ROOT))
                .toList();
        NgramModel wider = estimate(2, capitals);
        NgramModel merged = new NgramMixture(List.of(estimate(1, text), estimate(4, text), wider))
                .merge(new double[] {0.1, 0.6, 0.3}, Models.space());
        NgramModel mixed = Models.parse(folder, Models.arpa(merged), Reporter.SILENT);
        assertThat(mixed.order()).isEqualTo(4);
        assertThat(mixed.vocabulary().size()).isEqualTo(wider.vocabulary().size());
        for (int state : Models.states(mixed)) {
            double words = Arrays.stream(Models.words(mixed))
                    .mapToDouble(word ->
                            Models.probability(mixed, state, mixed.vocabulary().word(word)))
                    .sum();
            assertThat(words + Models.probability(mixed, state, Spelling.SENTENCE_END))
                    .isCloseTo(1, within(1e-5));
        }
    }

    @Test
    void aListedNgramHasTheWeightedMeanOfItsProbabilities() {
        NgramModel trigram = estimate(3, text);
        NgramModel bigram = estimate(2, otherText);
        NgramModel mixed = new NgramMixture(List.of(trigram, bigram)).merge(new double[] {0.25, 0.75}, Models.space());
        for (String sentence : text) {
            String history = "";
            for (String word : TextReader.fields(sentence + " </s>")) {
                double mean = 0.25 * Models.probability(trigram, history, word)
                        + 0.75 * Models.probability(bigram, history, word);
                assertThat(Models.probability(mixed, history, word)).isCloseTo(mean, within(1e-6));
                history += " " + word;
            }
        }
    }

    @Test
    void theWeightsOfModelsWithoutCommonWordsAreTheirSharesOfTheText() throws IOException {
        NgramMixture mixture = new NgramMixture(List.of(onlyWord("a"), onlyWord("b")));
        List<List<String>> dev = Stream.concat(
                        Collections.nCopies(3, List.of("a")).stream(),
                        Stream.of(List.of("b", "unheard"), List.<String>of()))
                .toList();
        assertThat(mixture.fit(dev)).containsExactly(new double[] {0.75, 0.25}, within(1e-5));
        assertThatThrownBy(() -> mixture.fit(List.of(List.of("unheard")))).isInstanceOf(SyrinxException.class);
    }

    private NgramModel onlyWord(String word) throws IOException {
        return Models.parse(
                folder,
                "\\data\\\nngram 1=3\n\\1-grams:\n-99 <s>\n-0.30103 </s>\n-0.30103 " + word + "\n\\end\\\n",
                Reporter.SILENT);
    }

    private static NgramModel estimate(int order, List<String> sentences) {
        return Models.estimate(NgramPlan.ofOrder(order), sentences, Reporter.SILENT);
    }
}

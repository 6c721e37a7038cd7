package dev.syrinx.plugins.ngram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.tool.lm.NgramPlan;
import dev.syrinx.api.tool.lm.Smoothing;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EntropyPruningTest {
    private static final List<String> TEXT = Models.randomSentences(new Random(1), 150, 12);

    @ParameterizedTest
    @CsvSource({"KNESER_NEY, 1e-4", "KNESER_NEY, 2e-3", "WITTEN_BELL, 5e-4"})
    void keepsWhatABruteForceRelativeEntropyKeepsAndSumsToOne(Smoothing smoothing, double threshold)
            throws IOException {
        NgramPlan plan = NgramPlan.ofOrder(4).withSmoothing(smoothing);
        Table whole = Table.of(Models.estimate(plan, TEXT, Reporter.SILENT));
        Set<List<String>> expected = new HashSet<>();
        for (List<String> ngram : whole.listed().keySet()) {
            if (ngram.size() == 1 || Math.expm1(whole.entropyWithout(ngram)) >= threshold) {
                IntStream.rangeClosed(1, ngram.size()).forEach(length -> expected.add(ngram.subList(0, length)));
            }
        }

        NgramModel pruned = Models.estimate(plan.withPruning(threshold), TEXT, Reporter.SILENT);

        Table kept = Table.of(pruned);
        assertThat(kept.listed().keySet())
                .isEqualTo(expected)
                .hasSizeBetween(20, whole.listed().size() - 100);
        kept.listed()
                .forEach((ngram, p) -> assertThat(p).isCloseTo(whole.listed().get(ngram), within(1e-6)));
        for (int state : Models.states(pruned)) {
            assertThat(whole.words().stream()
                            .mapToDouble(word -> Models.probability(pruned, state, word))
                            .sum())
                    .isCloseTo(1, within(1e-5));
        }
    }

    @Test
    void whatWasPossibleOrImpossibleStaysSoInAModelThatDoesNotSumToOne(@TempDir Path folder) throws IOException {
        NgramModel rounded = Models.parse(folder, """
                \\data\\
                \\1-grams:
                -0.5 </s>
                -0.5 a -2
                -0.5 b
                -inf c
                \\2-grams:
                -0.3 a a
                -0.3 a </s>
                \\end\\
                """, Reporter.SILENT);

        NgramModel pruned = EntropyPruning.prune(rounded, 1e-9, Models.space(), Reporter.SILENT);

        assertThat(Models.log10(pruned, "a", "b")).isCloseTo(-2.5, within(1e-6));
        assertThat(Models.probability(pruned, "", "c")).isZero();
    }

    /** The probabilities and back-off weights in a model's ARPA text, and the words that it predicts. */
    private record Table(Map<List<String>, Double> listed, Map<List<String>, Double> weights, List<String> words) {
        static Table of(NgramModel model) throws IOException {
            Table table = new Table(
                    new HashMap<>(),
                    new HashMap<>(),
                    model.vocabulary().words().stream()
                            .filter(word -> !word.equals("<s>"))
                            .toList());
            Models.arpa(model).lines().filter(line -> line.contains("\t")).forEach(line -> {
                String[] fields = line.split("\t", -1);
                List<String> ngram = TextReader.fields(fields[1]);
                table.listed.put(ngram, Math.pow(10, Double.parseDouble(fields[0])));
                table.weights.put(ngram, fields.length > 2 ? Math.pow(10, Double.parseDouble(fields[2])) : 1);
            });
            return table;
        }

        double probability(List<String> history, String word) {
            Double own = listed.get(join(history, word));
            return own != null
                    ? own
                    : weights.getOrDefault(history, 1.0) * probability(history.subList(1, history.size()), word);
        }

        /** Takes the n-gram out, shares out what is then left, and sums over the whole vocabulary. */
        double entropyWithout(List<String> ngram) {
            List<String> history = ngram.subList(0, ngram.size() - 1);
            List<String> shorter = history.subList(1, history.size());
            List<String> backingOff = words.stream()
                    .filter(word -> !listed.containsKey(join(history, word))
                            || join(history, word).equals(ngram))
                    .toList();
            double weight = backingOff.stream()
                            .mapToDouble(word -> probability(history, word))
                            .sum()
                    / backingOff.stream()
                            .mapToDouble(word -> probability(shorter, word))
                            .sum();
            double entropy = 0;
            for (String word : backingOff) {
                entropy += probability(history, word)
                        * Math.log(probability(history, word) / (weight * probability(shorter, word)));
            }
            for (int i = 0; i < history.size(); i++) {
                entropy *= probability(history.subList(0, i), history.get(i).replace("<s>", "</s>"));
            }
            return entropy;
        }

        private static List<String> join(List<String> history, String word) {
            return Stream.concat(history.stream(), Stream.of(word)).toList();
        }
    }
}

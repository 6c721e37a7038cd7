package dev.syrinx.plugins.kaldi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.lm.Step;
import dev.syrinx.testsupport.Damage;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LanguageModelsIT {
    private static final List<String> WORDS = List.of("a", "b", "c", "<unk>");

    @AutoClose
    private static final Engine ENGINE = TestEngine.open();

    @TempDir
    Path folder;

    @BeforeEach
    void putTheWordsBeside() throws IOException {
        Fixtures.copy("words.txt", folder);
    }

    @Test
    void aConstArpaScoresEverySentenceAsItsArpaFileDoes() throws IOException {
        LanguageModel arpa = open("small.arpa");
        LanguageModel carpa = open("G.carpa");
        assertThat(carpa.vocabulary().find("unseen")).isEqualTo(Vocabulary.ABSENT);
        assertThat(carpa.unknownWord()).isEqualTo(1);
        for (List<String> sentence : sentences(5)) {
            assertThat(score(carpa, sentence)).as("%s", sentence).isCloseTo(score(arpa, sentence), within(1e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"G.fst", "G.const.fst"})
    void anFstScoresEverySentenceAsItsBestPath(String name) throws IOException {
        List<String> labels = Files.readAllLines(folder.resolve("words.txt")).stream()
                .map(line -> line.split(" ")[0])
                .toList();
        if (name.contains("const")) {
            Files.delete(folder.resolve("words.txt"));
        }
        LanguageModel fst = open(name);
        List<double[]> lines = Files.readAllLines(Fixtures.copy("G.txt", folder)).stream()
                .map(line -> Stream.of(line.split("\t"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        for (List<String> sentence : sentences(4)) {
            List<Integer> wanted = sentence.stream().map(labels::indexOf).toList();
            assertThat(score(fst, sentence))
                    .as("%s", sentence)
                    .isCloseTo(-leastCost(lines, lines.get(0)[0], wanted), within(1e-3));
        }
        // The bigram "a c" is less likely than backing off.
        assertThat(score(fst, List.of("a", "c"))).isGreaterThan(score(open("small.arpa"), List.of("a", "c")) + 0.4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"G.carpa", "G.fst"})
    void successorsAndBackingOffTellADecoderWhatStepsDo(String name) throws IOException {
        LanguageModel model = open(name);
        for (List<String> sentence : sentences(4)) {
            int state = model.startState();
            for (String word : sentence) {
                state = Step.nextState(model.step(state, model.vocabulary().find(word)));
            }
            for (String word : WORDS) {
                int id = model.vocabulary().find(word);
                assertThat(byBackingOff(model, state, id))
                        .isCloseTo(Step.logProbability(model.step(state, id)), within(1e-4f));
            }
        }
    }

    @Test
    void aTableOfOtherWordsIsRefused() throws IOException {
        Files.writeString(folder.resolve("words.txt"), "<eps> 0\nx 1\n");
        assertThatThrownBy(() -> open("G.carpa")).hasMessageContainingAll("words.txt", "label 2", "G.carpa");
    }

    @ParameterizedTest
    @ValueSource(strings = {"G.carpa", "G.fst", "G.const.fst"})
    void damageIsRefusedByName(String name) throws IOException {
        List<List<String>> sentences = sentences(3);
        Damage.assertSurvived(Fixtures.bytes(name), 100, folder.resolve("damaged"), Damage.naming(file -> {
            LanguageModel model = TestEngine.ngram(ENGINE, file);
            sentences.forEach(sentence -> score(model, sentence));
        }));
    }

    private LanguageModel open(String name) throws IOException {
        return TestEngine.ngram(ENGINE, Fixtures.copy(name, folder));
    }

    private static List<List<String>> sentences(int longest) {
        List<List<String>> all = new ArrayList<>(List.of(List.of()));
        for (int i = 0; all.get(i).size() < longest; i++) {
            for (String word : WORDS) {
                all.add(Stream.concat(all.get(i).stream(), Stream.of(word)).toList());
            }
        }
        return all;
    }

    private static double score(LanguageModel model, List<String> sentence) {
        double total = 0;
        int state = model.startState();
        for (String word : sentence) {
            long step = model.step(state, model.vocabulary().find(word));
            total += Step.logProbability(step);
            state = Step.nextState(step);
            if (state == LanguageModel.NONE) {
                return total;
            }
        }
        return total + model.endLogProbability(state);
    }

    private static float byBackingOff(LanguageModel model, int state, int word) {
        Map<Integer, Float> own = new HashMap<>();
        model.forEachSuccessor(state, own::put);
        return own.containsKey(word)
                ? own.get(word)
                : model.backoffLogWeight(state) + byBackingOff(model, model.backoffState(state), word);
    }

    /** Tries every path through the lines of fstprint. */
    private static double leastCost(List<double[]> lines, double state, List<Integer> labels) {
        double least = Double.POSITIVE_INFINITY;
        for (double[] line : lines) {
            double cost = line.length == 2 || line.length == 5 ? line[line.length - 1] : 0;
            if (line[0] == state && line.length <= 2) {
                least = labels.isEmpty() ? Math.min(least, cost) : least;
            } else if (line[0] == state && (line[3] == 0 || (!labels.isEmpty() && line[3] == labels.get(0)))) {
                least = Math.min(
                        least, cost + leastCost(lines, line[1], labels.subList(line[3] == 0 ? 0 : 1, labels.size())));
            }
        }
        return least;
    }
}

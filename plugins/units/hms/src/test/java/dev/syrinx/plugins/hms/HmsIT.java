package dev.syrinx.plugins.hms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.TrainingPlan;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.unit.PhoneContext;
import dev.syrinx.api.unit.UnitGraph;
import dev.syrinx.api.unit.WordPosition;
import dev.syrinx.testsupport.RecordingReporter;
import dev.syrinx.testsupport.TestEngine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class HmsIT {
    private static final String EXACT = "hms:scale=1,renormalise=false,mass=1,training-mass=1,";
    private static final PhoneContext A_OF_AB = new PhoneContext(0, Tones.A, Tones.B, WordPosition.FIRST);
    private static final PhoneContext B_OF_AB = new PhoneContext(Tones.A, Tones.B, 0, WordPosition.LAST);
    private static final PhoneContext B_OF_BA = new PhoneContext(0, Tones.B, Tones.A, WordPosition.FIRST);
    private static final PhoneContext A_OF_BA = new PhoneContext(Tones.B, Tones.A, 0, WordPosition.LAST);

    private final Syrinx syrinx = TestEngine.open();
    private Model tied;
    private Corpus corpus;

    /**
     * Of a hundred "ab", a quarter lose the middle of their a, and in 30 the middle of b is its other state. Of a
     * hundred "ba", 40 end on both of a's last states.
     */
    @BeforeAll
    void plant(@TempDir Path folder) {
        tied = Tones.tiedSystem(syrinx, folder);
        List<Utterance> utterances = new ArrayList<>();
        for (int i = 0; i < 100; i++) {
            List<Integer> ab = new ArrayList<>(List.of(1, 3, 5, 8, i < 30 ? 9 : 10, 12));
            if (i % 4 == 0) {
                ab.remove(1);
            }
            utterances.add(Tones.record(folder, "ab" + i, "ab", ab));
            utterances.add(Tones.record(
                    folder, "ba" + i, "ba", i < 40 ? List.of(7, 9, 11, 2, 4, 5, 6) : List.of(7, 9, 11, 2, 4, 6)));
        }
        corpus = Corpus.of(utterances);
    }

    @AfterAll
    void close() {
        syrinx.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"state", "phone"})
    void withOneModelForEachContextItIsItsTiedSystem(String level) {
        Model hms = train(tied, "hms:start=tree,iterations=0,level=" + level);

        for (PhoneContext context : List.of(A_OF_AB, B_OF_AB, B_OF_BA, A_OF_BA, PhoneContext.SILENCE)) {
            assertThat(hms.units().graph(context)).isEqualTo(tied.units().graph(context));
        }
        assertThat(hms.units().model().format()).isEqualTo("hms");
        assertThat(acousticScores(hms, "tree")).isEqualTo(acousticScores(tied, "tree"));
    }

    @Test
    void plantedSubstitutionsDeletionsAndInsertionsAreRecovered() {
        Model hms = train(tied, EXACT + "skips=0.1,insertions=0.1");

        assertThat(strings(hms, B_OF_AB).get(List.of(8, 9, 12))).isCloseTo(0.3, within(0.02));
        assertThat(strings(hms, A_OF_AB).get(List.of(1, 5))).isCloseTo(0.25, within(0.02));
        assertThat(strings(hms, A_OF_BA).get(List.of(2, 4, 5, 6))).isCloseTo(0.4, within(0.02));
        assertThat(strings(hms, B_OF_BA).get(List.of(7, 9, 11))).isGreaterThan(0.95);
    }

    @Test
    void aMultigramOverWholePhonesFindsTheDeletionToo() {
        Model states = train(tied, EXACT + "iterations=2");

        Model phones = train(states, EXACT + "level=phone,skips=0.1,multigram=4");

        assertThat(strings(phones, A_OF_AB).get(List.of(1, 5))).isCloseTo(0.25, within(0.05));
    }

    @Test
    void sharingLetsAPhoneBorrowTheStateThatItIsSaidWith(@TempDir Path folder) {
        List<Utterance> borrowing = IntStream.range(0, 40)
                .mapToObj(i -> Tones.record(folder, "ba" + i, "ba", List.of(i < 10 ? 6 : 7, 9, 11, 2, 4, 6)))
                .toList();

        Model hms = syrinx.train(plan(tied, EXACT + "share=6,iterations=4,variance-smoothing=0"), Corpus.of(borrowing));

        assertThat(strings(hms, B_OF_BA).get(List.of(6, 9, 11))).isCloseTo(0.25, within(0.04));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hms:skips=0.1,insertions=0.1",
                "hms:right-context=everywhere,iterations=1,mass=1+soft-tying:iterations=1"
            })
    void theTreeDecoderScoresItAsThePlainOneDoes(String units) {
        Model model = train(tied, units);

        double[] fast = acousticScores(model, "tree:beam=1e9,word-beam=1e9");

        assertThat(fast).containsExactly(acousticScores(model, "viterbi:beam=1e9"), within(0.01));
    }

    @Test
    void softTyingLearnsHowOftenANeighbourStandsIn() {
        Model soft = train(tied, "soft-tying:iterations=2");

        UnitGraph graph = soft.units().graph(B_OF_AB);
        int arc = IntStream.range(0, graph.firstArc(graph.exit()))
                .filter(a -> graph.state(graph.target(a)) == 9)
                .findFirst()
                .orElseThrow();
        assertThat(Math.exp(soft.transitions().logProbability(graph.transition(arc))))
                .isCloseTo(0.3, within(0.04));
        assertThat(soft.gaussians()).isEqualTo(tied.gaussians());
    }

    @Test
    void summedSoftTiesArePlainMixturesWithTheLearnedWeights() {
        Model summed = train(tied, "soft-tying:iterations=2,scoring=sum");

        assertThat(summed.units().graph(B_OF_AB)).isEqualTo(tied.units().graph(B_OF_AB));
        assertThat(summed.mixtures().get(10).weights()).containsExactly(new float[] {0.7f, 0.3f}, within(0.04f));
        assertThat(summed.mixtures().get(10).means())
                .endsWith(Arrays.copyOf(summed.mixtures().get(9).means(), summed.dimension()));
    }

    @Test
    void evenSeedingFindsThePlantedInsertionToo() {
        Model hms = train(tied, EXACT + "insertions=0.1,share=1,seeding=even");

        assertThat(strings(hms, A_OF_BA).get(List.of(2, 4, 5, 6))).isCloseTo(0.4, within(0.02));
    }

    @Test
    void aContextChoosesTheOtherModelsStateWhereItsOwnIsPoor(@TempDir Path folder) {
        Path other = folder.resolve("other.model");
        syrinx.writeModel(train(tied, "triphone-tree:iterations=2,mixtures=1"), other);
        List<Mixture> damaged = new ArrayList<>(tied.mixtures());
        damaged.set(1, damaged.get(12));
        Model own = tied.withParameters(tied.transitions(), damaged);

        Model hms = train(own, EXACT + "iterations=1,with='" + other + "'");

        assertThat(hms.states()).isGreaterThan(own.states());
        assertThat(strings(hms, A_OF_AB).entrySet().stream()
                        .filter(string -> string.getKey().get(0) >= own.states())
                        .mapToDouble(Map.Entry::getValue)
                        .sum())
                .isGreaterThan(0.9);
    }

    @Test
    void aMultigramWithNothingToDivideIsWarnedOf() {
        RecordingReporter reporter = new RecordingReporter();
        try (Syrinx listening = TestEngine.open(reporter)) {
            listening.train(plan(tied, "hms:iterations=1,multigram=2"), corpus);
        }

        assertThat(reporter.warnings()).singleElement().asString().contains("nothing to divide");
    }

    @Test
    void additionsWithoutCountsToAddToAreRefused() {
        assertThatThrownBy(() -> train(tied, "hms:skips=0.1,iterations=0"))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("iterations=0");
    }

    private Model train(Model from, String units) {
        return syrinx.train(plan(from, units), corpus);
    }

    private static TrainingPlan plan(Model from, String units) {
        return new TrainingPlan(new TrainingPlan.FromModel(from), Optional.empty(), Chain.parse(units), List.of());
    }

    private double[] acousticScores(Model model, String decoder) {
        SortedMap<String, Double> scores = new ConcurrentSkipListMap<>();
        syrinx.decode(
                DecodingPlan.of(decoder, "loop"),
                model,
                Corpus.of(corpus.utterances().subList(90, 110)),
                lattice -> scores.put(
                        lattice.id(),
                        syrinx.services().lattices().bestPath(lattice).score(Column.ACOUSTIC)));
        return scores.values().stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The probability of each sequence of states through a phone. */
    private static Map<List<Integer>, Double> strings(Model model, PhoneContext context) {
        Map<List<Integer>, Double> strings = new HashMap<>();
        walk(model.units().graph(context), UnitGraph.ENTRY, List.of(), 0, strings);
        return strings;
    }

    private static void walk(
            UnitGraph graph, int node, List<Integer> states, double logWeight, Map<List<Integer>, Double> strings) {
        if (node == graph.exit()) {
            strings.merge(states, Math.exp(logWeight), Double::sum);
        }
        for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
            int state = graph.state(graph.target(arc));
            if (graph.target(arc) != node) {
                List<Integer> longer = state == UnitGraph.NONE
                        ? states
                        : Stream.concat(states.stream(), Stream.of(state)).toList();
                walk(graph, graph.target(arc), longer, logWeight + graph.logWeight(arc), strings);
            }
        }
    }
}

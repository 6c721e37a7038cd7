package dev.syrinx.core.search.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Hypothesis;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.LatticeBuilder;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.lm.OnDemandModel;
import dev.syrinx.api.lm.OnDemandModel.Answer;
import dev.syrinx.api.lm.OnDemandModel.Query;
import dev.syrinx.api.lm.Step;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.testsupport.RandomTrigram;
import dev.syrinx.testsupport.SmallLattices;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OnDemandScoresTest {
    private static final double NO_BEAM = Double.POSITIVE_INFINITY;

    private final Lattices operations = new Lattices();
    private final LanguageModel trigram = new RandomTrigram(new Vocabulary(SmallLattices.WORDS), 1);

    /** Has a state for each history, and keeps the batches that it is given. */
    private static final class Recorder implements OnDemandModel.Session<List<String>> {
        final List<List<Query<List<String>>>> batches = new ArrayList<>();
        private final ToDoubleFunction<Query<List<String>>> model;

        Recorder(ToDoubleFunction<Query<List<String>>> model) {
            this.model = model;
        }

        @Override
        public List<String> start() {
            return List.of();
        }

        @Override
        public List<Answer<List<String>>> answer(List<Query<List<String>>> batch) {
            batches.add(batch);
            return batch.stream()
                    .map(query -> new Answer<>(
                            Stream.concat(query.state().stream(), Stream.of(query.word()))
                                    .toList(),
                            model.applyAsDouble(query)))
                    .toList();
        }

        List<Query<List<String>>> queries() {
            return batches.stream().flatMap(List::stream).toList();
        }
    }

    @Test
    void withoutABeamEveryPathGetsItsScoreAndNothingIsAskedTwice() {
        for (Optional<Integer> history : List.of(Optional.<Integer>empty(), Optional.of(2))) {
            for (Lattice lattice : SmallLattices.all().subList(0, 60)) {
                Recorder model = new Recorder(this::trigramScore);
                List<Hypothesis> paths = SmallLattices.ranked(expand(lattice, model, history, NO_BEAM, 3));
                assertThat(paths).hasSameSizeAs(SmallLattices.paths(lattice));
                for (Hypothesis path : paths) {
                    assertThat(path.score(Column.LM))
                            .isCloseTo(SmallLattices.logProbability(trigram, path.texts()), within(1e-5));
                }
                assertThat(model.queries()).doesNotHaveDuplicates();
                assertThat(model.batches).allMatch(batch -> !batch.isEmpty() && batch.size() <= 3);
            }
        }
    }

    @Test
    void mergedHistoriesKeepALongLatticeAsSmallAsTheNgramDoes() {
        Lattice lattice = slots(40);
        Lattice exact = operations.applyLanguageModel(lattice, trigram, Column.LM);
        Lattice merged = expand(lattice, new Recorder(this::trigramScore), Optional.of(2), NO_BEAM, 256);
        assertThat(merged.arcs()).isEqualTo(exact.arcs());
        assertThat(operations.bestPath(merged)).isEqualTo(operations.bestPath(exact));
    }

    @Test
    void aBeamFindsTheBestPathWithFewerQueriesInBatchesOfSomeSize() {
        Lattice lattice = slots(40);
        Recorder all = new Recorder(this::trigramScore);
        Recorder some = new Recorder(this::trigramScore);
        assertThat(operations.bestPath(expand(lattice, some, Optional.of(2), 3, 256)))
                .isEqualTo(operations.bestPath(expand(lattice, all, Optional.of(2), NO_BEAM, 256)));
        assertThat(some.queries().size())
                .isBetween(3 * some.batches.size(), all.queries().size() / 2);
    }

    @Test
    void theOnlyPossibleSentenceIsFoundFarOutsideTheBeam() {
        Recorder onlyC =
                new Recorder(query -> query.endsSentence() || query.word().equals("c") ? 0 : -NO_BEAM);
        assertThat(SmallLattices.ranked(expand(slots(20), onlyC, Optional.empty(), 0, 256)))
                .extracting(Hypothesis::texts)
                .containsExactly(Collections.nCopies(20, "c"));
        Recorder endless = new Recorder(query -> query.endsSentence() ? -NO_BEAM : 0);
        assertThatThrownBy(() -> expand(slots(20), endless, Optional.of(1), 0, 256))
                .hasMessageContaining("allows no path");
    }

    @Test
    void arcsKeepTheirAlignmentsAndNodesTheirTimes() {
        LatticeBuilder builder = new LatticeBuilder("aligned", List.of(Column.LM), Weights.PLAIN);
        builder.addNode(0);
        for (int node = 1; node <= 5; node++) {
            builder.addNode(node);
            for (String word : SmallLattices.WORDS) {
                int arc = builder.addArc(node - 1, node, builder.word(word));
                builder.setAlignment(arc, new int[] {node, word.charAt(0)});
            }
        }
        Lattice expanded = expand(builder.build(0, 5), new Recorder(this::trigramScore), Optional.of(2), 2, 256);
        for (int arc = 0; arc < expanded.arcs(); arc++) {
            assertThat(expanded.alignment(arc))
                    .containsExactly(
                            (int) expanded.seconds(expanded.target(arc)),
                            expanded.words().get(expanded.word(arc)).charAt(0));
        }
    }

    @Test
    void aScoreThatIsNoLogProbabilityEndsTheRun() {
        for (double score : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
            assertThatThrownBy(() -> expand(slots(2), new Recorder(query -> score), Optional.empty(), 1, 256))
                    .isInstanceOf(FatalException.class)
                    .hasMessageContaining(String.valueOf(score));
        }
    }

    private static Lattice expand(Lattice lattice, Recorder model, Optional<Integer> history, double beam, int batch) {
        return Expansion.replacing(lattice, new OnDemandScores<>(model, lattice.words(), history), Column.LM)
                .pruned(beam, 100_000, batch)
                .lattice();
    }

    private static Lattice slots(int count) {
        Random random = new Random(1);
        return SmallLattices.slots(Stream.generate(() -> SmallLattices.WORDS.stream()
                        .collect(Collectors.toMap(word -> word, word -> Math.exp(-6 * random.nextDouble()))))
                .limit(count)
                .toList());
    }

    private double trigramScore(Query<List<String>> query) {
        int state = trigram.startState();
        for (String word : query.state()) {
            state = Step.nextState(trigram.step(state, trigram.vocabulary().find(word)));
        }
        return query.endsSentence()
                ? trigram.endLogProbability(state)
                : Step.logProbability(trigram.step(state, trigram.vocabulary().find(query.word())));
    }
}

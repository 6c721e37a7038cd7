package dev.syrinx.plugins.latticetools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.syrinx.api.Rescored;
import dev.syrinx.api.Settings;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Hypothesis;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.LatticeBuilder;
import dev.syrinx.api.lattice.LatticeOperations;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.tool.scoring.ErrorCounts;
import dev.syrinx.api.tool.scoring.References;
import dev.syrinx.testsupport.SmallLattices;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class WeightTunerTest {
    private static final Syrinx SYRINX = Syrinx.open(Settings.defaults());
    private static final LatticeOperations OPERATIONS = SYRINX.services().lattices();

    @AfterAll
    static void close() {
        SYRINX.close();
    }

    private static final Column NEURAL = new Column("neural");

    @Test
    void plantedWeightsAreRecoveredOnAnyNumberOfThreads() {
        Weights planted = new Weights(14, -9).withScale(NEURAL, 5);
        List<Lattice> lattices =
                IntStream.range(0, 150).mapToObj(WeightTunerTest::random).toList();
        List<Transcript> references = lattices.stream()
                .map(lattice -> new Transcript(
                        lattice.id(),
                        OPERATIONS.bestPath(lattice.withWeights(planted)).words()))
                .toList();
        Rescored.Tuning tuning = tune(lattices, references, 1);
        assertThat(tuning.weights().lmScale()).isCloseTo(14, withinPercentage(5));
        assertThat(tuning.weights().scale(NEURAL)).isCloseTo(5, withinPercentage(5));
        assertThat(tuning.weights().wordPenalty()).isCloseTo(-9, withinPercentage(10));
        assertThat(tuning.weights().scale(Column.ACOUSTIC)).isEqualTo(1);
        assertThat(tuning.errorsAfter()).isLessThan(tuning.errorsBefore() / 50);
        assertThat(tune(lattices, references, 3)).isEqualTo(tuning);
    }

    @Test
    void theMiddleOfAFlatOptimumIsChosenAndAnIdleWeightStays() {
        Rescored.Tuning tuning = tune(
                List.of(choice("above-10", -10, 1), choice("below-20", 20, -1)),
                List.of(
                        Transcript.untimed("above-10", List.of("right")),
                        Transcript.untimed("below-20", List.of("right"))),
                1);
        assertThat(tuning.weights().lmScale()).isCloseTo(15, within(1e-6));
        assertThat(tuning.weights().wordPenalty()).isEqualTo(-3);
        assertThat(List.of(tuning.errorsBefore(), tuning.errorsAfter(), tuning.words()))
                .containsExactly(1, 0, 2);
    }

    private static Rescored.Tuning tune(List<Lattice> lattices, List<Transcript> references, int threads) {

        TuningLattices held =
                new TuningLattices(lattices, new PlainReferences(references), new WorkerThreads(threads), OPERATIONS);
        return WeightTuner.tune(held.outlines(), held::probe, new PlainReferences(references), Reporter.SILENT);
    }

    /** The word "right" with these scores, against "wrong" with none. */
    private static Lattice choice(String id, double acoustic, double lm) {
        return Lattice.of(
                id,
                List.of(
                        new Hypothesis(
                                Transcript.untimed(id, List.of("right")).words(),
                                Map.of(Column.ACOUSTIC, acoustic, Column.LM, lm)),
                        new Hypothesis(Transcript.untimed(id, List.of("wrong")).words(), Map.of())),
                new Weights(4, -3));
    }

    /** Ten slots, each with a pause and three words of its own. */
    private static Lattice random(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        LatticeBuilder builder =
                new LatticeBuilder("u" + seed, List.of(Column.ACOUSTIC, Column.LM, NEURAL), Weights.PLAIN);
        builder.addNode(0);
        for (int slot = 0; slot < 10; slot++) {
            builder.addNode(slot + 1);
            for (int choice = 0; choice < 4; choice++) {
                int arc = builder.addArc(
                        slot, slot + 1, choice == 0 ? Lattice.NO_WORD : builder.word(slot + "-" + choice));
                builder.setScore(arc, 0, random.nextDouble(-60, 0));
                builder.setScore(arc, 1, random.nextDouble(-5, 0));
                builder.setScore(arc, 2, random.nextDouble(-8, 0));
            }
        }
        return builder.build(0, 10);
    }

    private record PlainReferences(List<Transcript> transcripts) implements References {
        @Override
        public Optional<Function<List<String>, ErrorCounts>> of(Lattice lattice) {
            return transcripts.stream()
                    .filter(text -> text.id().equals(lattice.id()))
                    .map(Transcript::texts)
                    .findFirst()
                    .map(reference -> path ->
                            new ErrorCounts(1, 0, reference.size(), 0, SmallLattices.distance(reference, path), 0, 0));
        }

        @Override
        public void compareWith(Collection<String> latticeIds, Reporter reporter) {}
    }
}

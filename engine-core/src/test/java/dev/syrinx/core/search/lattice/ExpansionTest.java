package dev.syrinx.core.search.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Hypothesis;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.testsupport.RandomTrigram;
import dev.syrinx.testsupport.SmallLattices;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExpansionTest {
    private final Lattices operations = new Lattices();
    private final LanguageModel trigram = new RandomTrigram(new Vocabulary(List.of("C", "B", "A")), 1);

    @Test
    void everyPathGetsTheModelsScoreAndKeepsItsOthers() {
        for (Column column : List.of(Column.LM, new Column("second"))) {
            for (Lattice lattice : SmallLattices.all()) {
                assertSamePaths(
                        operations.applyLanguageModel(lattice, trigram, column),
                        SmallLattices.ranked(lattice).stream()
                                .map(path -> path.with(column, SmallLattices.logProbability(trigram, path.texts())))
                                .toList());
            }
        }
    }

    @Test
    void applyingAModelAgainChangesNothing() {
        for (Lattice lattice : SmallLattices.all()) {
            Lattice once = operations.applyLanguageModel(lattice, trigram, Column.LM);
            Lattice twice = operations.applyLanguageModel(once, trigram, Column.LM);
            assertThat(twice.arcs()).isEqualTo(once.arcs());
            assertThat(SmallLattices.ranked(twice)).isEqualTo(SmallLattices.ranked(once));
        }
    }

    @Test
    void pathsWithAWordThatAClosedModelLacksAreDropped() {
        LanguageModel closed = new RandomTrigram(new Vocabulary(List.of("a")), 1);
        Lattice lattice = SmallLattices.slots(List.of(Map.of("a", 0.1, "b", 0.9), Map.of("-", 0.1, "b", 0.9)));
        assertThat(SmallLattices.ranked(operations.applyLanguageModel(lattice, closed, Column.LM)))
                .extracting(Hypothesis::texts)
                .containsExactly(List.of("a"));
        assertThatThrownBy(() -> operations.applyLanguageModel(
                        SmallLattices.slots(List.of(Map.of("b", 1.0))), closed, Column.LM))
                .isInstanceOf(SyrinxException.class)
                .hasMessageContaining("no path");
    }

    @Test
    void prunedExpansionWithoutLimitsIsExact() {
        for (Lattice lattice : SmallLattices.all()) {
            assertSamePaths(
                    expansion(lattice, trigram)
                            .pruned(Double.POSITIVE_INFINITY, Integer.MAX_VALUE, 64)
                            .lattice(),
                    SmallLattices.ranked(operations.applyLanguageModel(lattice, trigram, Column.LM)));
        }
    }

    @Test
    void theTightestLimitsStillLeaveWholePathsWithExactScores() {
        for (Lattice lattice : SmallLattices.all()) {
            List<Hypothesis> exact = SmallLattices.ranked(operations.applyLanguageModel(lattice, trigram, Column.LM));
            assertThat(SmallLattices.ranked(
                            expansion(lattice, trigram).pruned(0, 1000, 64).lattice()))
                    .isNotEmpty()
                    .isSubsetOf(exact);
            assertThat(SmallLattices.ranked(
                            expansion(lattice, trigram).pruned(1000, 1, 64).lattice()))
                    .hasSize(1)
                    .isSubsetOf(exact);
        }
    }

    @Test
    void aSmallShareOfTheArcsHoldsTheBestPathOfALongLattice() {
        Random random = new Random(1);
        List<String> words = IntStream.range(0, 20).mapToObj(word -> "w" + word).toList();
        Lattice lattice = SmallLattices.slots(Stream.generate(() -> words.stream()
                        .collect(Collectors.toMap(word -> word, word -> Math.exp(-20 * random.nextDouble()))))
                .limit(60)
                .toList());
        Expansion expansion = expansion(lattice, new RandomTrigram(new Vocabulary(words), 1));
        Lattice exact = expansion.exact(Integer.MAX_VALUE).orElseThrow();
        int budget = exact.arcs() / 20;
        assertThat(expansion.exact(budget)).isEmpty();
        for (Lattice pruned : List.of(
                expansion.pruned(Double.POSITIVE_INFINITY, budget, 64).lattice(),
                expansion.pruned(5, Integer.MAX_VALUE, 64).lattice())) {
            assertThat(pruned.arcs()).isLessThanOrEqualTo(budget + 60);
            assertThat(operations.bestPath(pruned))
                    .isEqualTo(operations.bestPath(exact))
                    .extracting(Hypothesis::texts)
                    .isNotEqualTo(operations.bestPath(lattice).texts());
        }
    }

    private static Expansion expansion(Lattice lattice, LanguageModel model) {
        return Expansion.replacing(lattice, WordScores.of(model, lattice.words()), Column.LM);
    }

    /** Random acoustic scores tell the paths apart. */
    private static void assertSamePaths(Lattice lattice, List<Hypothesis> expected) {
        Comparator<Hypothesis> byAcoustics = Comparator.comparingDouble(path -> path.score(Column.ACOUSTIC));
        List<Hypothesis> actual =
                SmallLattices.ranked(lattice).stream().sorted(byAcoustics).toList();
        List<Hypothesis> wanted = expected.stream().sorted(byAcoustics).toList();
        assertThat(actual).hasSameSizeAs(wanted);
        for (int i = 0; i < actual.size(); i++) {
            assertThat(actual.get(i).words()).isEqualTo(wanted.get(i).words());
            assertThat(actual.get(i).scores().keySet())
                    .isEqualTo(wanted.get(i).scores().keySet());
            for (Column column : lattice.columns()) {
                assertThat(actual.get(i).score(column)).isCloseTo(wanted.get(i).score(column), within(1e-5));
            }
        }
    }
}

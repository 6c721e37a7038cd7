package dev.syrinx.plugins.triphone.interp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.plugins.numerics.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RuleFitTest {
    private static final double[] OWN = {2, -30, 0.5};
    private static final double[] DEVIATIONS = {1, 20, 0.25};
    private static final Matrix FULL =
            Matrix.ofRows(new double[] {0.3, 0.01, -1}, new double[] {4, 0.2, 9}, new double[] {-0.1, 0, 0.4});

    @Test
    void averagingTakesHalfOfEachMean() {
        Rule rule = new RuleFit(3, List.of(), 1).rule(Method.AVERAGE);
        assertThat(rule.mean(new double[] {4, 10, 0.5}, OWN)).containsExactly(3, -10, 0.5);
    }

    @Test
    void plantedScalarWeightsAreRecovered() {
        Rule.Diagonal rule = (Rule.Diagonal) fit(Method.SCALAR, (q, d) -> 0.3 * q[d] + 0.8 * OWN[d]);
        for (int d = 0; d < OWN.length; d++) {
            assertThat(rule.weights().row(d)).containsExactly(new double[] {0.3, 0.8}, within(1e-5));
        }
    }

    @Test
    void plantedDiagonalWeightsAreRecovered() {
        double[][] planted = {{0.1, 0.9}, {0.6, 0.2}, {-0.2, 1.3}};
        Rule.Diagonal rule =
                (Rule.Diagonal) fit(Method.DIAGONAL, (q, d) -> planted[d][0] * q[d] + planted[d][1] * OWN[d]);
        for (int d = 0; d < OWN.length; d++) {
            assertThat(rule.weights().row(d)).containsExactly(planted[d], within(1e-5));
        }
    }

    /** Of the phone's own matrix, the data can show no more than its product with the one mean. */
    @Test
    void aPlantedNeighbourMatrixIsRecoveredAndWhatThePhonesOwnMatrixGives() {
        double[] ownPart = FULL.transpose().times(OWN);
        Rule.Full rule = (Rule.Full) fit(Method.FULL, (q, d) -> FULL.times(q)[d] + ownPart[d]);
        for (int d = 0; d < OWN.length; d++) {
            assertThat(Arrays.copyOf(rule.weights().row(d), OWN.length)).containsExactly(FULL.row(d), within(1e-3));
        }
        assertThat(rule.mean(new double[OWN.length], OWN)).containsExactly(ownPart, within(1e-3));
    }

    @Test
    void biphonesCountByTheirFramesAgainstTheRidge() {
        List<RuleFit.Biphone> biphones = List.of(
                new RuleFit.Biphone(new double[] {2}, new double[] {0}, new double[] {2}, new double[] {2}, 30),
                new RuleFit.Biphone(new double[] {2}, new double[] {0}, new double[] {-2}, new double[] {2}, 10));
        for (Method method : List.of(Method.SCALAR, Method.DIAGONAL, Method.FULL)) {
            Rule rule = new RuleFit(1, biphones, 60).rule(method);
            assertThat(rule.mean(new double[] {1}, new double[] {0})[0])
                    .isCloseTo((30.0 - 10) / (30 + 10 + 60), within(1e-12));
        }
    }

    @Test
    void withoutBiphonesALearnedRuleGivesTheMonophone() {
        for (Method method : List.of(Method.SCALAR, Method.DIAGONAL, Method.FULL)) {
            Rule rule = new RuleFit(3, List.of(), 1).rule(method);
            assertThat(rule.mean(new double[] {7, 8, 9}, OWN)).containsExactly(OWN, within(1e-12));
        }
    }

    @Test
    void phonesThatTheirNeighboursChangeAlikeFormAClass() {
        List<PhoneClass> singles = Stream.of(0.1, 0.6, 0.12, 0.55, 0.15)
                .map(pull -> {
                    List<RuleFit.Biphone> edge = biphones((q, d) -> pull * q[d] + (1 - pull) * OWN[d]);
                    return new PhoneClass(List.of(pull.toString()), edge, edge);
                })
                .toList();
        assertThat(PhoneClass.merged(singles, 2, edge -> new RuleFit(3, edge, 1e-3)))
                .extracting(each -> Set.copyOf(each.phones()))
                .containsExactly(Set.of("0.1", "0.12", "0.15"), Set.of("0.6", "0.55"));
    }

    private static Rule fit(Method method, ToDoubleBiFunction<double[], Integer> planted) {
        return new RuleFit(3, biphones(planted), 1e-3).rule(method);
    }

    private static List<RuleFit.Biphone> biphones(ToDoubleBiFunction<double[], Integer> planted) {
        Random random = new Random(1);
        return Stream.generate(() -> Arrays.stream(DEVIATIONS)
                        .map(deviation -> deviation * random.nextGaussian())
                        .toArray())
                .limit(12)
                .map(q -> new RuleFit.Biphone(
                        q,
                        OWN,
                        IntStream.range(0, q.length)
                                .mapToDouble(d -> planted.applyAsDouble(q, d))
                                .toArray(),
                        DEVIATIONS,
                        100 + random.nextInt(900)))
                .toList();
    }
}

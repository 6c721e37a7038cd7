package dev.syrinx.plugins.hms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SmoothingTest {
    private static final double[] COUNTS = {6, 2, 1, 1, 0, 0};
    private static final double[] LOWER = {0.3, 0.2, 0.1, 0.1, 0.2, 0.1};

    @Test
    void deletedSingletonsGetOnlyWhatUnseenModelsDo() {
        assertThat(smoothing(Discount.ABSOLUTE_EV1, Smoothing.Spread.UNSEEN).smooth(COUNTS, LOWER))
                .containsExactly(new double[] {5.5 / 8, 1.5 / 8, 0.025, 0.025, 0.05, 0.025}, within(1e-12));
    }

    @Test
    void discountsAreThoseOfTheFormulas() {
        assertThat(Discount.WITTEN_BELL.of(COUNTS)).isEqualTo(10.0 / (10 + 4));
        assertThat(Discount.GOOD_TURING.of(COUNTS)).isEqualTo(2.0 / 4);
        assertThat(Discount.GOOD_TURING.of(new double[] {5, 3, 2, 0})).isEqualTo(1.0 / 3);
        assertThat(Discount.GOOD_TURING.of(new double[] {1, 1, 1, 0})).isEqualTo(0.5);
        assertThat(Discount.ABSOLUTE.of(COUNTS)).isEqualTo(0.5);
    }

    @Test
    void wittenBellGivesTheUnseenModelsTheChanceOfNoveltyInTheLowerProportions() {
        double d = 10.0 / 14;
        double novel = 4.0 / 14;

        assertThat(smoothing(Discount.WITTEN_BELL, Smoothing.Spread.UNSEEN).smooth(COUNTS, LOWER))
                .containsExactly(
                        new double[] {(6 - d) / 10, (2 - d) / 10, (1 - d) / 10, (1 - d) / 10, novel * 2 / 3, novel / 3},
                        within(1e-12));
    }

    @Test
    void interpolationGivesTheDiscountedMassToAllModels() {
        assertThat(smoothing(Discount.ABSOLUTE, Smoothing.Spread.ALL).smooth(COUNTS, LOWER))
                .containsExactly(new double[] {0.61, 0.19, 0.07, 0.07, 0.04, 0.02}, within(1e-12));
    }

    @Test
    void nothingIsDiscountedOnceEveryModelIsSeen() {
        assertThat(smoothing(Discount.WITTEN_BELL, Smoothing.Spread.UNSEEN)
                        .smooth(new double[] {3, 1}, new double[] {0.5, 0.5}))
                .containsExactly(0.75, 0.25);
    }

    @ParameterizedTest
    @MethodSource("everySmoothing")
    void everyDistributionSumsToOneInSeenAndUnseenContexts(Smoothing smoothing) {
        Random random = new Random(1);
        List<ModelString> leaves =
                IntStream.range(0, 6).mapToObj(ModelString::of).toList();
        Counts counts = new Counts();
        Slot slot = new Slot(1, 0);
        for (int event = 0; event < 120; event++) {
            Context context = new Context(random.nextInt(5), random.nextInt(5), leaves.get(random.nextInt(2)));
            counts.add(
                    slot,
                    context,
                    leaves.get(random.nextInt(1 + random.nextInt(5))),
                    event % 3 == 0 ? random.nextDouble() : 1);
        }

        SlotModel model = new SlotModel(leaves, counts.at(slot), smoothing, false);

        for (int i = 0; i < 7 * 7 * 3; i++) {
            double[] distribution = model.distribution(new Context(i % 7, i / 7 % 7, leaves.get(i / 49)));
            assertThat(Vectors.sum(distribution)).isCloseTo(1, within(1e-12));
            assertThat(Arrays.stream(distribution).min().orElseThrow()).isNotNegative();
        }
    }

    @Test
    void deletedInterpolationFindsTheSideThatDecides() {
        Map<Context, double[]> counts = new TreeMap<>();
        for (int pair = 0; pair < 36; pair++) {
            double[] own = new double[6];
            own[pair % 6] = 10;
            counts.put(new Context(pair / 6, pair % 6, ModelString.of(0)), own);
        }

        double[] weights = DeletedInterpolation.weights(counts, List.of(View.LEFT, View.RIGHT, View.PHONE));

        assertThat(weights).containsExactly(new double[] {0, 1, 0}, within(0.01));
    }

    @Test
    void eachViewIsCreditedWithItsPosteriorShareOfTheCounts() {
        Context first = new Context(0, 0, ModelString.of(0));
        Map<Context, double[]> counts = new TreeMap<>(
                Map.of(first, new double[] {3, 1}, new Context(1, 0, ModelString.of(0)), new double[] {0, 4}));

        List<Map<Context, double[]>> credited =
                DeletedInterpolation.credited(counts, List.of(View.LEFT, View.PHONE), new double[] {0.5, 0.5});

        // The left biphone has (3/4, 1/4) and the phone (3/8, 5/8).
        assertThat(credited.get(0).get(View.LEFT.of(first)))
                .containsExactly(new double[] {3 * 2.0 / 3, 2.0 / 7}, within(1e-12));
    }

    @Test
    void klClusteringMergesJustThePairBelowTheThreshold() {
        List<Context> contexts = IntStream.range(0, 3)
                .mapToObj(left -> new Context(left, 0, ModelString.of(0)))
                .toList();
        Map<Context, double[]> counts = new TreeMap<>(Map.of(
                contexts.get(0),
                new double[] {27, 3},
                contexts.get(1),
                new double[] {8, 2},
                contexts.get(2),
                new double[] {1, 9}));
        Function<Context, double[]> own = context -> Vectors.normalised(counts.get(context));
        double distance = 0.9 * Math.log(0.9 / 0.875)
                + 0.1 * Math.log(0.1 / 0.125)
                + 0.8 * Math.log(0.8 / 0.875)
                + 0.2 * Math.log(0.2 / 0.125);

        Map<Context, double[]> merged = KlClustering.of(counts, own, 1.01 * distance);

        assertThat(merged.get(contexts.get(0)))
                .isSameAs(merged.get(contexts.get(1)))
                .containsExactly(new double[] {0.875, 0.125}, within(1e-12));
        assertThat(merged.get(contexts.get(2))).containsExactly(new double[] {0.1, 0.9}, within(1e-12));
        assertThat(KlClustering.of(counts, own, 0.99 * distance).get(contexts.get(1)))
                .containsExactly(new double[] {0.8, 0.2}, within(1e-12));
    }

    @Test
    void pruningKeepsTheLikeliestUpToTheMassAndTheirEquals() {
        List<ModelString> models =
                IntStream.range(0, 5).mapToObj(ModelString::of).toList();
        double[] distribution = {0.1, 0.5, 0.05, 0.25, 0.1};

        assertThat(new Weighting(0.75, 9, 1, false).prune(models, distribution))
                .extracting(Choice::probability)
                .containsExactly(0.5, 0.25);
        assertThat(new Weighting(0.8, 9, 1, false).prune(models, distribution)).hasSize(4);
        assertThat(new Weighting(1, 3, 1, false).prune(models, distribution)).hasSize(3);
    }

    @Test
    void renormalisingMakesTheLikeliestFreeAndTheScaleMultipliesTheRest() {
        List<Choice> choices = List.of(new Choice(ModelString.of(0), 0.5), new Choice(ModelString.of(1), 0.25));

        assertThat(new Weighting(1, 9, 4, true).logWeight(choices.get(1), choices))
                .isEqualTo((float) (4 * Math.log(0.5)));
        assertThat(new Weighting(1, 9, 4, false).logWeight(choices.get(1), choices))
                .isEqualTo((float) (4 * Math.log(0.25)));
    }

    static List<Smoothing> everySmoothing() {
        List<Smoothing> all = new ArrayList<>();
        for (Discount discount : Discount.values()) {
            for (Smoothing.Backoff backoff : Smoothing.Backoff.values()) {
                for (Smoothing.Clustering clustering : Smoothing.Clustering.values()) {
                    for (int both = 0; both < 4; both++) {
                        all.add(new Smoothing(
                                Smoothing.RightContext.values()[both / 2],
                                discount,
                                backoff,
                                Smoothing.Spread.values()[both % 2],
                                clustering,
                                0.1));
                    }
                }
            }
        }
        return all;
    }

    private static Smoothing smoothing(Discount discount, Smoothing.Spread spread) {
        return new Smoothing(
                Smoothing.RightContext.EVERYWHERE,
                discount,
                Smoothing.Backoff.LEFT,
                spread,
                Smoothing.Clustering.NONE,
                0);
    }
}

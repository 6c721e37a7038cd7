package dev.syrinx.plugins.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.decoding.Decoder;
import dev.syrinx.api.decoding.SearchSpace;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Hypothesis;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.lexicon.Pronunciation;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.lm.Step;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.Pauses;
import dev.syrinx.api.model.Scorer;
import dev.syrinx.api.model.ScorerExtension;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Timeline;
import dev.syrinx.api.tool.lm.NgramPlan;
import dev.syrinx.api.tool.lm.Ngrams;
import dev.syrinx.api.unit.PhoneContext;
import dev.syrinx.api.unit.Transitions;
import dev.syrinx.api.unit.UnitGraph;
import dev.syrinx.api.unit.UnitGraphs;
import dev.syrinx.api.unit.WordPosition;
import dev.syrinx.testsupport.BruteForce;
import dev.syrinx.testsupport.RandomTrigram;
import dev.syrinx.testsupport.TestEngine;
import dev.syrinx.testsupport.TinyModels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TreeDecoderIT {
    private static final String WIDE = "beam=1e9,word-beam=1e9,max-active=1000000000";
    private static final String EXACT = "tree:" + WIDE + ",lattice-beam=0";
    private static final Weights WEIGHTS = new Weights(0.7, 0.9);
    private static Syrinx syrinx;

    @BeforeAll
    static void open() {
        syrinx = TestEngine.open();
    }

    @AfterAll
    static void close() {
        syrinx.close();
    }

    static IntStream seeds() {
        return IntStream.range(0, 30);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void withWideBeamsItFindsThePlainDecodersPathAndScores(int seed) {
        Random random = new Random(seed * 7919L);
        Model model = withWords(TinyModels.random(seed), random, 8);
        LanguageModel lm = new RandomTrigram(model.lexicon().vocabulary(), seed);
        assertSameAsPlain(model, lm, TinyModels.features(random, 3 + 2 * seed, TinyModels.DIMENSION));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void soItDoesWithBackingOffAndWideGraphsThatDifferInEveryContext(int seed) {
        Random random = new Random(seed * 104_729L);
        Model tiny = withWords(TinyModels.random(seed), random, 10);
        Model model = tiny.withUnits(new WideUnits(tiny.states()), tiny.transitions(), tiny.mixtures());
        LanguageModel lm = estimate(model.lexicon().vocabulary(), 1 + seed % 4, 15, random);
        assertSameAsPlain(model, lm, TinyModels.features(random, 25, TinyModels.DIMENSION));
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "0, 1", "0, 0", "1, 1", "0.1, 0.9"})
    void soItDoesWhenPausesAreDemandedOrForbidden(double atEdges, double betweenWords) {
        Model model = TinyModels.random(5).withPauses(new Pauses(atEdges, betweenWords));
        assertSameAsPlain(
                model, new RandomTrigram(model.lexicon().vocabulary(), 1), TinyModels.features(new Random(1), 30, 2));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void variantsThatEndAlikeButDifferInTheirPausesScoreAsInThePlainDecoder(int seed) {
        Model model = TinyModels.random(seed)
                .withLexicon(Lexicon.of(List.of(
                        Lexicon.Entry.of("x", List.of("b", "a")).withPauseProbability(0.02),
                        Lexicon.Entry.of("x", List.of("a", "b", "a")).withPauseProbability(0.98),
                        Lexicon.Entry.of("x", List.of("tee", "b", "a")))));
        assertScoresAsPlain(model, seed);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void soDoWordsThatDemandOrForbidAPause(int seed) {
        Random random = new Random(seed * 7919L);
        Model model = withWords(TinyModels.random(seed), random, 8);
        List<Lexicon.Entry> entries = model.lexicon().entries().stream()
                .map(entry -> entry.withPauseProbability(random.nextInt(3) / 2.0))
                .toList();
        assertScoresAsPlain(model.withLexicon(Lexicon.of(entries)), seed);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aSearchThatIsFedInStepsGivesThePartialResultOfOneThatIsFedAtOnce(int seed) {
        Model model = withWords(TinyModels.random(seed), new Random(seed), 8);
        Features features = TinyModels.features(new Random(seed), 40, TinyModels.DIMENSION);
        SearchSpace space =
                TinyModels.searchSpace(model, new RandomTrigram(model.lexicon().vocabulary(), seed), WEIGHTS);
        Decoder decoder = TestEngine.decoder(syrinx, "tree", space);
        try (Decoder.Ongoing inSteps = decoder.begin("x")) {
            for (int frames = 1; frames <= features.frames(); frames += 1 + frames % 5) {
                Features heard = features.between(0, frames);
                StateScores scores = TestEngine.scores(syrinx, model, heard);
                try (Decoder.Ongoing atOnce = decoder.begin("x")) {
                    Hypothesis expected = best(atOnce.advance(scores, heard.timeline()));
                    Hypothesis found = best(inSteps.advance(scores, heard.timeline()));
                    assertThat(found.words()).isEqualTo(expected.words());
                    assertSameScores(found, expected);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tree:beam=8,lattice-beam=3", "viterbi:beam=8"})
    void blocksThatAreScoredOneByOneGiveTheLatticeOfTheWholeUtterance(String spec) {
        Model model = withWords(TinyModels.random(4), new Random(4), 8);
        Features features = TinyModels.features(new Random(4), 150, TinyModels.DIMENSION);
        SearchSpace space =
                TinyModels.searchSpace(model, new RandomTrigram(model.lexicon().vocabulary(), 4), WEIGHTS);
        Decoder.Streaming decoder = (Decoder.Streaming) TestEngine.decoder(syrinx, spec, space);
        Configured<ScorerExtension> gmm = syrinx.services().configure(ScorerExtension.class, DecodingPlan.GMM);
        Scorer.Live scorer = gmm.extension()
                .create(gmm.options(), model, syrinx.services())
                .begin()
                .orElseThrow();
        Lattice whole = decoder.decode("x", TestEngine.scores(syrinx, model, features), features.timeline())
                .lattice();
        try (Decoder.BlockSearch search = decoder.open("x")) {
            int start = 0;
            for (int length : new int[] {1, 5, 40, 16, 16, 71}) {
                search.accept(scorer.accept(features.between(start, start + length), false));
                start += length;
                search.partial(features.timeline().between(0, start));
            }
            Lattice inBlocks = search.finish(scorer.accept(features.between(start, 150), true), features.timeline())
                    .lattice();
            assertThat(inBlocks.weightedScores()).isEqualTo(whole.weightedScores());
            assertThat(best(inBlocks).words())
                    .isNotEmpty()
                    .isEqualTo(best(whole).words());
        }
    }

    @Test
    void soItDoesOnALongUtteranceWhoseDeadTracesAreDropped() {
        Model model = withWords(TinyModels.random(6), new Random(1), 5);
        assertSameAsPlain(
                model, new RandomTrigram(model.lexicon().vocabulary(), 1), TinyModels.features(new Random(1), 4000, 2));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyPathOfTheLatticeIsARealOneWithinTheBeam(int seed) {
        Model model = TinyModels.random(seed);
        Features features = TinyModels.features(new Random(seed * 31L), 4, TinyModels.DIMENSION);
        LanguageModel lm = new RandomTrigram(model.lexicon().vocabulary(), seed);
        Lattice lattice =
                search("tree:" + WIDE + ",lattice-beam=3", model, lm, features).lattice();
        List<int[]> paths = paths(lattice, 0).toList();
        double[] bestThrough = new double[lattice.arcs()];
        Arrays.fill(bestThrough, Double.NEGATIVE_INFINITY);
        Map<List<String>, List<BruteForce.Path>> real = new HashMap<>();
        for (int[] arcs : paths) {
            Hypothesis path = lattice.hypothesis(arcs);
            int[] words = path.texts().stream().mapToInt(lm.vocabulary()::find).toArray();
            assertThat(path.score(Column.LM)).isCloseTo(RandomTrigram.logProbability(lm, words), within(1e-5));
            double pronunciation = path.score(Column.PRONUNCIATION);
            assertThat(real.computeIfAbsent(path.texts(), texts -> BruteForce.paths(model, words, features)))
                    .anyMatch(way -> Math.abs(way.pronunciation() - pronunciation) < 1e-5
                            && Math.abs(way.score() - pronunciation - path.score(Column.ACOUSTIC)) < 1e-4);
            Arrays.stream(arcs).forEach(arc -> bestThrough[arc] = Math.max(bestThrough[arc], path.score(WEIGHTS)));
        }
        assertThat(real).hasSizeGreaterThan(1);
        assertThat(Arrays.stream(bestThrough).min().orElseThrow())
                .isGreaterThan(best(lattice).score(WEIGHTS) - 3.001);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tree:beam=1,min-active=0", "tree:word-beam=1", "tree:max-active=3"})
    void eachKindOfPruningCanLoseTheBestPathButNeverBeatsIt(String pruned) {
        Model model = TinyModels.random(8);
        Features features = TinyModels.features(new Random(2), 200, TinyModels.DIMENSION);
        LanguageModel lm = new RandomTrigram(model.lexicon().vocabulary(), 2);
        assertThat(best(search(pruned + ",lattice-beam=0", model, lm, features).lattice())
                        .score(WEIGHTS))
                .isLessThan(best(search(EXACT, model, lm, features).lattice()).score(WEIGHTS));
    }

    @Test
    void whenNoPathCanEndThePartialOneIsMarked() {
        Model model = TinyModels.random(8);
        LanguageModel neverEnding = RandomTrigram.neverEnding(model.lexicon().vocabulary(), 3);
        Decoder.Result found = search(EXACT, model, neverEnding, TinyModels.features(new Random(3), 50, 2));
        assertThat(found.complete()).isFalse();
        assertThat(best(found.lattice()).words()).hasSizeGreaterThan(5);
    }

    @Test
    void whatWasDecodedBeforeChangesNothing() {
        Model model = withWords(TinyModels.random(2), new Random(1), 12);
        SearchSpace space =
                TinyModels.searchSpace(model, new RandomTrigram(model.lexicon().vocabulary(), 1), WEIGHTS);
        String spec = "tree:beam=6,word-beam=5,max-active=40,lattice-beam=2";
        Decoder used = TestEngine.decoder(syrinx, spec, space);
        for (int seed = 0; seed < 10; seed++) {
            Features features = TinyModels.features(new Random(seed), 40, 2);
            StateScores scores = TestEngine.scores(syrinx, model, features);
            assertThat(used.decode("u", scores, features.timeline()).lattice().weightedScores())
                    .isEqualTo(TestEngine.decoder(syrinx, spec, space)
                            .decode("u", scores, features.timeline())
                            .lattice()
                            .weightedScores());
        }
    }

    @Test
    void aHundredThousandWordsWithWideGraphsAreExpandedOnlyWhereTheSearchGoes() {
        Random random = new Random(1);
        int phones = 40;
        List<Lexicon.Entry> entries = IntStream.range(0, 100_000)
                .mapToObj(word -> Lexicon.Entry.of(
                        "w" + word,
                        random.ints(6 + word % 4, 0, phones)
                                .mapToObj(p -> "p" + p)
                                .toList()))
                .toList();
        Lexicon lexicon = Lexicon.of(entries);
        WideUnits units = new WideUnits(500);
        Model model = new Model(
                new FrontEnd(8000, List.of()),
                lexicon,
                Pauses.EVEN,
                new UnitGraphs(units),
                Transitions.stayOrLeave(random.doubles(500, 0.4, 0.6).toArray()),
                Collections.nCopies(500, TinyModels.mixture(random, 1, 2)),
                List.of());
        int[] spoken = random.ints(5, 0, entries.size()).toArray();
        int[] states = planted(spoken, lexicon);
        StateScores scores = new StateScores() {
            @Override
            public int frames() {
                return states.length;
            }

            @Override
            public float logLikelihood(int state, int frame) {
                return state == states[frame] ? 0 : -40;
            }
        };
        SearchSpace space =
                TinyModels.searchSpace(model, estimate(lexicon.vocabulary(), 3, 500, random), Weights.DEFAULT);
        Decoder decoder = TestEngine.decoder(syrinx, "tree", space);
        assertThat(units.asked()).hasValue(0);
        Lattice lattice = decoder.decode(
                        "u",
                        scores,
                        TinyModels.features(random, states.length, 1).timeline())
                .lattice();
        assertThat(best(lattice).texts())
                .isEqualTo(Arrays.stream(spoken)
                        .mapToObj(lexicon.vocabulary()::word)
                        .toList());
        assertThat(units.asked()).hasValueLessThan(phones * phones * phones / 2);
    }

    @Test
    void aWordWhoseFirstFrameIsOutsideTheBeamIsKeptForTheFramesThatFollow() {
        Model tiny = TinyModels.random(1)
                .withLexicon(
                        Lexicon.of(List.of(Lexicon.Entry.of("x", List.of("a")), Lexicon.Entry.of("y", List.of("b")))));
        Model model = new Model(
                tiny.frontEnd(),
                tiny.lexicon(),
                Pauses.EVEN,
                tiny.units().replacedBy(context -> UnitGraph.chain(2 * context.phone(), 2 * context.phone() + 1)),
                tiny.transitions(),
                tiny.mixtures(),
                List.of());
        int[] b = {4, 5};
        StateScores scores = new StateScores() {
            @Override
            public int frames() {
                return 4 * b.length;
            }

            @Override
            public float logLikelihood(int state, int frame) {
                if (frame == 0) {
                    return state == b[0] ? -30 : 0;
                }
                return state == b[frame / 4] ? 0 : -100;
            }
        };
        SearchSpace space =
                TinyModels.searchSpace(model, new RandomTrigram(model.lexicon().vocabulary(), 1), WEIGHTS);
        Timeline timeline =
                TinyModels.features(new Random(1), scores.frames(), 1).timeline();
        Function<String, Hypothesis> found = spec -> best(TestEngine.decoder(syrinx, spec, space)
                .decode("u", scores, timeline)
                .lattice());

        assertSameScores(found.apply("tree:beam=20,word-beam=20,min-active=0"), found.apply("viterbi:" + WIDE));
        assertThat(found.apply("viterbi:beam=20").score(WEIGHTS))
                .isLessThan(found.apply("viterbi:" + WIDE).score(WEIGHTS));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void statesThatThePhoneLoopLacksAreScoredAlikeInBlocksAndAtOnce(int seed) {
        Random random = new Random(seed);
        Model tiny = withWords(TinyModels.random(seed), random, 6);
        Model model = tiny.withUnits(
                new WideUnits(2000),
                Transitions.stayOrLeave(random.doubles(2000, 0.4, 0.6).toArray()),
                Stream.generate(() -> TinyModels.mixture(random, 1, 2))
                        .limit(2000)
                        .toList());
        LanguageModel lm = new RandomTrigram(model.lexicon().vocabulary(), seed);
        Features features = TinyModels.features(random, 40, TinyModels.DIMENSION);
        Decoder.Streaming decoder =
                (Decoder.Streaming) TestEngine.decoder(syrinx, EXACT, TinyModels.searchSpace(model, lm, WEIGHTS));

        try (Decoder.BlockSearch search = decoder.open("x")) {
            search.accept(TestEngine.scores(syrinx, model, features.between(0, 7)));
            Decoder.Result inBlocks =
                    search.finish(TestEngine.scores(syrinx, model, features.between(7, 40)), features.timeline());

            assertSameScores(
                    best(inBlocks.lattice()),
                    best(search("viterbi:" + WIDE, model, lm, features).lattice()));
        }
        assertSameAsPlain(model, lm, features);
    }

    /** Two frames in the last of the parallel states at each position of each phone. */
    private static int[] planted(int[] words, Lexicon lexicon) {
        List<PhoneContext> contexts = new ArrayList<>();
        for (int word : words) {
            Pronunciation spoken = lexicon.pronunciations(word).get(0);
            IntStream.range(0, spoken.length())
                    .forEach(i ->
                            contexts.add(new PhoneContext(0, spoken.phone(i), 0, WordPosition.of(i, spoken.length()))));
        }
        return IntStream.range(0, contexts.size())
                .mapToObj(i -> new PhoneContext(
                        i == 0 ? 0 : contexts.get(i - 1).phone(),
                        contexts.get(i).phone(),
                        i == contexts.size() - 1 ? 0 : contexts.get(i + 1).phone(),
                        contexts.get(i).position()))
                .map(new WideUnits(500)::graph)
                .flatMapToInt(graph ->
                        IntStream.range(0, 6).map(frame -> graph.state((frame / 2 + 1) * (WideUnits.WIDTH + 1))))
                .toArray();
    }

    @Test
    void aFullCacheOfLookAheadTablesDropsOnlyThoseThatAreNoLongerUsed() {
        Model model = withWords(TinyModels.random(1), new Random(1), 8);
        LanguageModel lm = new RandomTrigram(model.lexicon().vocabulary(), 1);
        SearchSpace space = TinyModels.searchSpace(model, lm, WEIGHTS);
        PrefixTree tree = new PrefixTree(space);
        int[] states = IntStream.range(0, lm.vocabulary().size())
                .map(word -> Step.nextState(lm.step(lm.startState(), word)))
                .filter(state -> state != lm.startState())
                .distinct()
                .toArray();
        long bytes = new LookAhead(space, tree, 1).table(states[0]).bytes();
        LookAhead tables = new LookAhead(space, tree, 2 * bytes);
        LookAheadTable used = tables.table(lm.startState());
        LookAheadTable idle = tables.table(states[0]);
        for (int state : states) {
            tables.table(state);
            assertThat(tables.table(lm.startState())).isSameAs(used);
        }
        assertThat(tables.table(states[0])).isNotSameAs(idle);
    }

    private static void assertSameAsPlain(Model model, LanguageModel lm, Features features) {
        Decoder.Result plain = search("viterbi:" + WIDE, model, lm, features);
        Decoder.Result fast = search("tree:" + WIDE + ",lattice-beam=1", model, lm, features);
        Hypothesis expected = best(plain.lattice());
        Hypothesis found = best(fast.lattice());
        assertThat(fast.complete()).isEqualTo(plain.complete()).isTrue();
        assertThat(found.words()).isEqualTo(expected.words());
        assertSameScores(found, expected);
    }

    /** Leaves out the times, which tie where a word ends in the state that the next begins with. */
    private static void assertScoresAsPlain(Model model, int seed) {
        LanguageModel lm = new RandomTrigram(model.lexicon().vocabulary(), seed);
        Features features = TinyModels.features(new Random(seed), 30, TinyModels.DIMENSION);
        assertSameScores(
                best(search(EXACT, model, lm, features).lattice()),
                best(search("viterbi:" + WIDE, model, lm, features).lattice()));
    }

    private static void assertSameScores(Hypothesis found, Hypothesis expected) {
        Decoder.Result.COLUMNS.forEach(
                column -> assertThat(found.score(column)).isCloseTo(expected.score(column), within(1e-3)));
    }

    /** Random words over the tiny phones, so with shared beginnings, homophones and words that begin others. */
    private static Model withWords(Model model, Random random, int count) {
        List<Lexicon.Entry> entries = new ArrayList<>(model.lexicon().entries());
        for (int i = 0; i < count; i++) {
            List<String> phones = new ArrayList<>(random.ints(random.nextInt(3), 1, 4)
                    .mapToObj(model.lexicon().phones()::name)
                    .toList());
            phones.add(random.nextInt(phones.size() + 1), random.nextBoolean() ? "a" : "b");
            String word = "w" + random.nextInt(count);
            entries.add(new Lexicon.Entry(word, phones, random.nextDouble(0.3, 1), word, "random"));
        }
        return model.withLexicon(Lexicon.of(entries));
    }

    private static LanguageModel estimate(Vocabulary words, int order, int sentences, Random random) {
        List<List<String>> text = Stream.generate(() ->
                        random.ints(4, 0, words.size()).mapToObj(words::word).toList())
                .limit(sentences)
                .toList();
        Path arpa = Path.of("target", "estimated.arpa");
        syrinx.tool(Ngrams.class).estimateFromSentences(NgramPlan.ofOrder(order).withLexicon(words), text, arpa);
        return TestEngine.ngram(syrinx, arpa);
    }

    private static Decoder.Result search(String spec, Model model, LanguageModel lm, Features features) {
        return TestEngine.decoder(syrinx, spec, TinyModels.searchSpace(model, lm, WEIGHTS))
                .decode("tiny", TestEngine.scores(syrinx, model, features), features.timeline());
    }

    private static Hypothesis best(Lattice lattice) {
        return syrinx.services().lattices().bestPath(lattice);
    }

    private static Stream<int[]> paths(Lattice lattice, int node) {
        return node == lattice.end()
                ? Stream.of(new int[0])
                : IntStream.range(lattice.firstArc(node), lattice.firstArc(node + 1))
                        .boxed()
                        .flatMap(arc -> paths(lattice, lattice.target(arc))
                                .map(rest -> IntStream.concat(IntStream.of(arc), Arrays.stream(rest))
                                        .toArray()));
    }
}

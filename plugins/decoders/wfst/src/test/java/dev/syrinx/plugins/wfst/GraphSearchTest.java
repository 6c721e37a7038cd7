package dev.syrinx.plugins.wfst;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.plugins.kaldi.fst.Fst;
import dev.syrinx.plugins.kaldi.hmm.TransitionModel;
import dev.syrinx.plugins.kaldi.io.SymbolTable;
import dev.syrinx.testsupport.Damage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The search against one that lists every sentence of a small graph, with no pruning and no look-ahead. */
class GraphSearchTest {
    private static final int PDFS = 4;
    private static final int WORDS = 4;
    private static final Weights WEIGHTS = new Weights(2, -1);
    private static final Beams WIDE = new Beams(200, 1_000_000, 0, 3);
    private static final FrameClock CLOCK = new FrameClock(0, 100);

    @TempDir
    Path folder;

    private TransitionModel model;
    private SymbolTable words;

    private record Place(int state, int history, List<String> words) {}

    /** Transition id n has the pdf n - 1. */
    @BeforeEach
    void writeTheModel() throws IOException {
        model = TransitionModel.read(Files.writeString(folder.resolve("final.mdl"), """
                <TransitionModel> <Topology> <TopologyEntry> <ForPhones> 1 2 3 4 </ForPhones>
                <State> 0 <PdfClass> 0 <Transition> 1 1 </State> <State> 1 </State> </TopologyEntry> </Topology>
                <Triples> 4  1 0 0  2 0 1  3 0 2  4 0 3 </Triples>
                <LogProbs> [ 0 0 0 0 0 ] </LogProbs> </TransitionModel>
                """));
        words = SymbolTable.read(
                Files.writeString(folder.resolve("words.txt"), "<eps> 0\nw1 1\nw2 2\nw3 3\nw4 4\n"), Reporter.SILENT);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theTwoBestSentencesAreExactAndNoOtherIsTooGood(boolean composed) throws IOException {
        int rivals = 0;

        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            SmallFst lexicon = lexicon(random);
            SmallFst grammar = composed ? bigram(random) : loop();
            float[][] frames = frames(random, 5);
            Map<List<String>, Double> all = everySentence(lexicon, grammar, frames);
            double best = Collections.max(all.values());
            Map<List<String>, Double> kept =
                    sentences(search(graph(lexicon, grammar, composed, seed), WIDE, frames), frames);

            assertThat(Collections.max(kept.values())).as("seed " + seed).isCloseTo(best, within(1e-3));
            kept.forEach((sentence, score) -> assertThat(score).isLessThan(all.get(sentence) + 1e-3));
            List<Double> ranked =
                    all.values().stream().sorted(Comparator.reverseOrder()).toList();
            if (ranked.get(1) > best - 0.99 * WIDE.latticeBeam() * WEIGHTS.lmScale()) {
                rivals++;
                assertThat(kept.values())
                        .as("the second of seed " + seed)
                        .anyMatch(score -> Math.abs(score - ranked.get(1)) < 1e-3);
            }
        }
        assertThat(rivals).isGreaterThan(20);
    }

    @Test
    void aLongUtteranceKeepsItsBestPathThroughCollections() throws IOException {
        Random random = new Random(3);
        SmallFst lexicon = lexicon(random);
        float[][] frames = frames(random, 20_000);
        double[] best = new double[lexicon.finalCosts.length];
        Arrays.fill(best, Double.NEGATIVE_INFINITY);
        best[0] = 0;
        lexicon.arcs.removeIf(arc -> arc.input() == 0);
        for (float[] frame : frames) {
            double[] next = best.clone();
            Arrays.fill(next, Double.NEGATIVE_INFINITY);
            for (SmallFst.Arc arc : lexicon.arcs) {
                next[arc.to()] = Math.max(next[arc.to()], best[arc.from()] + score(arc, frame));
            }
            best = next;
        }
        Lattice lattice = search(graph(lexicon, loop(), false, 0), WIDE.withLatticeBeam(0.3), frames);
        double[] reached = new double[lattice.nodes()];
        Arrays.fill(reached, 1, reached.length, Double.NEGATIVE_INFINITY);
        double[] scores = lattice.weightedScores();
        for (int arc = 0; arc < scores.length; arc++) {
            reached[lattice.target(arc)] =
                    Math.max(reached[lattice.target(arc)], reached[lattice.source(arc)] + scores[arc]);
        }
        assertThat(reached[lattice.end()]).isCloseTo(best[0] - WEIGHTS.lmScale() * lexicon.finalCosts[0], within(0.05));
        assertThat(lattice.seconds(lattice.end())).isEqualTo(200);
    }

    @Test
    void aDamagedLexiconIsRefusedByNameOrSearched() throws IOException {
        Random random = new Random(1);
        byte[] good = Files.readAllBytes(lexicon(random).writeLookAhead(folder.resolve("good"), WORDS + 1));
        Grammar grammar = new FstGrammar(Fst.open(bigram(random).writeConst(folder.resolve("Gr.fst"))));
        float[][] frames = frames(random, 5);
        Damage.assertSurvived(
                good,
                200,
                folder.resolve("HCLr.fst"),
                file -> search(
                        new ComposedGraph(new LexiconGraph(file, words, model, Set.of()), grammar), WIDE, frames));
    }

    private Graph graph(SmallFst lexicon, SmallFst grammar, boolean composed, int seed) throws IOException {
        Path file = folder.resolve("lexicon" + seed);
        return composed
                ? new ComposedGraph(
                        new LexiconGraph(lexicon.writeLookAhead(file, WORDS + 1), words, model, Set.of()),
                        new FstGrammar(Fst.open(grammar.writeConst(folder.resolve("grammar" + seed)))))
                : new StaticGraph(Fst.open(lexicon.writeConst(file)), words, model);
    }

    private static Lattice search(Graph graph, Beams beams, float[][] frames) {
        GraphSearch search = new GraphSearch(graph, PDFS, beams, WEIGHTS);
        Stream.of(frames).forEach(frame -> search.advance(frame, 0));
        return search.finish("u", CLOCK).lattice();
    }

    /** The best score of each sentence. Each path's transition ids must account for its acoustic score. */
    private static Map<List<String>, Double> sentences(Lattice lattice, float[][] frames) {
        List<Map<List<String>, Double>> reached = Stream.<Map<List<String>, Double>>generate(HashMap::new)
                .limit(lattice.nodes())
                .toList();
        reached.get(0).put(List.of(), 0.0);
        double[] scores = lattice.weightedScores();
        for (int arc = 0; arc < lattice.arcs(); arc++) {
            int frame = (int) Math.round(lattice.seconds(lattice.source(arc)) * CLOCK.framesPerSecond());
            double acoustic = 0;
            for (int id : lattice.alignment(arc)) {
                acoustic += frames[frame++][id - 1];
            }
            assertThat(lattice.score(arc, 0)).isCloseTo(acoustic, within(1e-4));
            for (Map.Entry<List<String>, Double> path :
                    reached.get(lattice.source(arc)).entrySet()) {
                List<String> longer = lattice.word(arc) == Lattice.NO_WORD
                        ? path.getKey()
                        : with(path.getKey(), lattice.words().get(lattice.word(arc)));
                reached.get(lattice.target(arc)).merge(longer, path.getValue() + scores[arc], Math::max);
            }
        }
        return reached.get(lattice.end());
    }

    private static Map<List<String>, Double> everySentence(SmallFst lexicon, SmallFst grammar, float[][] frames) {
        Map<Place, Double> places = new HashMap<>();
        reach(places, new Place(0, 0, List.of()), 0, lexicon, grammar);
        for (float[] frame : frames) {
            Map<Place, Double> next = new HashMap<>();
            places.forEach((place, score) -> lexicon.leaving(place.state).stream()
                    .filter(arc -> arc.input() != 0)
                    .forEach(arc -> follow(next, place, score + score(arc, frame), arc, lexicon, grammar)));
            places = next;
        }
        Map<List<String>, Double> sentences = new HashMap<>();
        places.forEach((place, score) -> {
            float cost = lexicon.finalCosts[place.state] + grammar.finalCosts[place.history];
            if (cost < Float.POSITIVE_INFINITY) {
                sentences.merge(place.words, score - WEIGHTS.lmScale() * cost, Math::max);
            }
        });
        return sentences;
    }

    private static void follow(
            Map<Place, Double> into, Place from, double score, SmallFst.Arc arc, SmallFst lexicon, SmallFst grammar) {
        if (arc.output() == 0) {
            reach(into, new Place(arc.to(), from.history, from.words), score, lexicon, grammar);
        }
        for (SmallFst.Arc word : grammar.leaving(from.history)) {
            if (arc.output() != 0 && word.output() == arc.output()) {
                Place place = new Place(arc.to(), word.to(), with(from.words, "w" + arc.output()));
                reach(into, place, score - WEIGHTS.lmScale() * word.cost(), lexicon, grammar);
            }
        }
    }

    /** Notes a path, and goes on over the arcs of either transducer that take nothing. */
    private static void reach(Map<Place, Double> into, Place place, double score, SmallFst lexicon, SmallFst grammar) {
        if (score > into.getOrDefault(place, Double.NEGATIVE_INFINITY)) {
            into.put(place, score);
            lexicon.leaving(place.state).stream()
                    .filter(arc -> arc.input() == 0)
                    .forEach(arc -> follow(into, place, score + score(arc, null), arc, lexicon, grammar));
            grammar.leaving(place.history).stream()
                    .filter(arc -> arc.output() == 0)
                    .forEach(arc -> reach(
                            into,
                            new Place(place.state, arc.to(), place.words),
                            score - WEIGHTS.lmScale() * arc.cost(),
                            lexicon,
                            grammar));
        }
    }

    private static double score(SmallFst.Arc arc, float[] frame) {
        return (arc.input() == 0 ? 0 : frame[arc.input() - 1])
                - WEIGHTS.lmScale() * arc.cost()
                + (arc.output() == 0 ? 0 : WEIGHTS.wordPenalty());
    }

    private static List<String> with(List<String> words, String word) {
        return Stream.concat(words.stream(), Stream.of(word)).toList();
    }

    /** A tree of states with loops, from which words lead back to the root or near it, some without a frame. */
    private static SmallFst lexicon(Random random) {
        SmallFst fst = new SmallFst(6);
        fst.finalCosts[0] = random.nextFloat();
        for (int state = 0; state < 6; state++) {
            fst.arcs.add(new SmallFst.Arc(state, 1 + random.nextInt(PDFS), 0, random.nextFloat(), state));
            if (state > 0) {
                int input = state > 2 ? random.nextInt(PDFS + 1) : 1 + random.nextInt(PDFS);
                fst.arcs.add(new SmallFst.Arc(
                        random.nextInt(Math.min(3, state)), 1 + random.nextInt(PDFS), 0, random.nextFloat(), state));
                fst.arcs.add(new SmallFst.Arc(state, input, 1 + state % WORDS, random.nextFloat(), state == 4 ? 1 : 0));
            }
        }
        fst.arcs.add(new SmallFst.Arc(1, 0, 0, random.nextFloat(), 2));
        return fst;
    }

    /** State 0 is the start, 1 to 4 follow the words, and 5 is what they back off to. */
    private static SmallFst bigram(Random random) {
        SmallFst fst = new SmallFst(WORDS + 2);
        for (int state = 0; state <= WORDS + 1; state++) {
            for (int word = 0; word <= WORDS; word++) {
                boolean last = state == WORDS + 1;
                if (word == 0 ? !last : last || random.nextBoolean()) {
                    fst.arcs.add(
                            new SmallFst.Arc(state, word, word, 2 * random.nextFloat(), word == 0 ? WORDS + 1 : word));
                }
            }
            fst.finalCosts[state] =
                    state > WORDS || random.nextBoolean() ? random.nextFloat() : Float.POSITIVE_INFINITY;
        }
        return fst;
    }

    private static SmallFst loop() {
        SmallFst fst = new SmallFst(1);
        fst.finalCosts[0] = 0;
        IntStream.rangeClosed(1, WORDS).forEach(word -> fst.arcs.add(new SmallFst.Arc(0, word, word, 0, 0)));
        return fst;
    }

    private static float[][] frames(Random random, int count) {
        float[][] frames = new float[count][PDFS];
        for (float[] frame : frames) {
            for (int pdf = 0; pdf < PDFS; pdf++) {
                frame[pdf] = -4 * random.nextFloat();
            }
        }
        return frames;
    }
}

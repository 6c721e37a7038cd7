package dev.syrinx.plugins.external;

import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.LatticeBuilder;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives an N-best list the transition ids that its sentences have in the lattice that it came from. */
final class AlignedList {
    private AlignedList() {}

    /** The list's paths must be sentences of the lattice, with its times. */
    static Lattice of(Lattice list, Lattice lattice) {
        if (!lattice.hasAlignments() || !lattice.hasTimes() || !list.hasTimes()) {
            return list;
        }
        LatticeBuilder aligned = LatticeBuilder.like(list, list.columns());
        double seconds = lattice.seconds(lattice.end());
        IntStream.range(0, list.nodes())
                .forEach(node -> aligned.addNode(node == list.end() ? seconds : list.seconds(node)));
        double[] scores = lattice.weightedScores();
        for (int first = 0; first < list.firstArc(1); first++) {
            int[] path = IntStream.iterate(first, arc -> arc < list.arcs(), arc -> list.firstArc(list.target(arc)))
                    .toArray();
            int[] frames = framesOf(list.hypothesis(path).texts(), lattice, scores);
            int from = 0;
            for (int arc : path) {
                int added = aligned.addArc(list.source(arc), list.target(arc), list.word(arc));
                for (int column = 0; column < list.columns().size(); column++) {
                    aligned.setScore(added, column, list.score(arc, column));
                }
                int to = list.target(arc) == list.end()
                        ? frames.length
                        : (int) Math.min(
                                frames.length, Math.round(list.seconds(list.target(arc)) / seconds * frames.length));
                aligned.setAlignment(added, Arrays.copyOfRange(frames, from, to));
                from = to;
            }
        }
        return aligned.build(0, list.end());
    }

    private record Route(double score, int arc, @Nullable Route before) {}

    /** The ids of the best path with some words. */
    private static int[] framesOf(List<String> words, Lattice lattice, double[] scores) {
        List<Map<Integer, Route>> byWordsSaid = Stream.<Map<Integer, Route>>generate(HashMap::new)
                .limit(lattice.nodes())
                .toList();
        byWordsSaid.get(0).put(0, new Route(0, -1, null));
        for (int arc = 0; arc < lattice.arcs(); arc++) {
            boolean silent = lattice.word(arc) == Lattice.NO_WORD;
            for (Map.Entry<Integer, Route> path :
                    byWordsSaid.get(lattice.source(arc)).entrySet()) {
                int said = path.getKey();
                if (silent
                        || (said < words.size()
                                && words.get(said).equals(lattice.words().get(lattice.word(arc))))) {
                    byWordsSaid
                            .get(lattice.target(arc))
                            .merge(
                                    silent ? said : said + 1,
                                    new Route(path.getValue().score + scores[arc], arc, path.getValue()),
                                    BinaryOperator.maxBy(Comparator.comparingDouble(Route::score)));
                }
            }
        }
        Deque<int[]> arcs = new ArrayDeque<>();
        for (Route path = byWordsSaid.get(lattice.end()).get(words.size());
                path != null && path.arc >= 0;
                path = path.before) {
            arcs.push(lattice.alignment(path.arc));
        }
        return arcs.stream().flatMapToInt(IntStream::of).toArray();
    }
}

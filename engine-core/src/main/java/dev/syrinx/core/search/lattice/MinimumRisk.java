package dev.syrinx.core.search.lattice;

import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Hypothesis;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.LatticeBuilder;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.signal.TimeSpan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Minimum Bayes risk decoding (Xu, Povey, Mangu and Zhu 2011). Starting from the best path, it aligns the lattice with
 * the hypothesis and takes the likeliest word at each position, until nothing changes.
 */
public final class MinimumRisk {
    /** No round raises the risk, and a handful is usual. */
    private static final int MAX_ROUNDS = 20;

    private final Lattice lattice;
    private final double expectedErrors;
    /** The positions that any word competes for, each with its likeliest entry first. */
    private final List<List<Slot.Entry>> slots;

    private MinimumRisk(Lattice lattice, double expectedErrors, List<List<Slot.Entry>> slots) {
        this.lattice = lattice;
        this.expectedErrors = expectedErrors;
        this.slots = slots;
    }

    public static MinimumRisk decode(Lattice lattice) {
        ExpectedErrors aligner = new ExpectedErrors(lattice);
        int[] positions = spaced(Arrays.stream(new BestPaths(lattice).path()).map(lattice::word));
        for (int round = 1; ; round++) {
            ExpectedErrors.Result aligned = aligner.against(positions);
            List<List<Slot.Entry>> slots = new ArrayList<>();
            for (int i = 0; i < positions.length; i++) {
                slots.add(aligned.slots().get(i).ranked(positions[i]));
            }
            slots.removeIf(slot -> slot.stream().noneMatch(MinimumRisk::isWord));
            int[] better = spaced(slots.stream().mapToInt(slot -> slot.get(0).word()));
            if (round == MAX_ROUNDS || Arrays.equals(better, positions)) {
                return new MinimumRisk(lattice, aligned.errors(), slots);
            }
            positions = better;
        }
    }

    /** The best path, each of whose words has the probability of the paths that agree with it there. */
    static Hypothesis confidentBestPath(Lattice lattice) {
        int[] path = new BestPaths(lattice).path();
        int[] positions = spaced(Arrays.stream(path).map(lattice::word));
        List<Slot> slots = new ExpectedErrors(lattice).against(positions).slots();
        Hypothesis best = lattice.hypothesis(path);
        List<Transcript.Word> words = new ArrayList<>();
        for (Transcript.Word word : best.words()) {
            int position = 2 * words.size() + 1;
            words.add(word.withConfidence(
                    slots.get(position).entry(positions[position]).probability()));
        }
        return new Hypothesis(words, best.scores());
    }

    /** The words with one empty position before, between and after them, where another word can be put in. */
    private static int[] spaced(IntStream words) {
        int[] spoken = words.filter(word -> word != Lattice.NO_WORD).toArray();
        return IntStream.rangeClosed(0, 2 * spoken.length)
                .map(position -> position % 2 == 0 ? Lattice.NO_WORD : spoken[position / 2])
                .toArray();
    }

    /** The risk of {@link #words}. */
    public double expectedErrors() {
        return expectedErrors;
    }

    /** The words with their confidences and mean times. */
    public List<Transcript.Word> words() {
        List<Slot.Entry> chosen = slots.stream()
                .map(slot -> slot.get(0))
                .filter(MinimumRisk::isWord)
                .toList();
        List<TimeSpan> times = lattice.hasTimes() ? withoutOverlaps(chosen) : List.of();
        return IntStream.range(0, chosen.size())
                .mapToObj(i -> new Transcript.Word(
                                lattice.words().get(chosen.get(i).word()),
                                times.isEmpty() ? Optional.empty() : Optional.of(times.get(i)))
                        .withConfidence(chosen.get(i).probability()))
                .toList();
    }

    /** Two words whose mean times overlap share the time that they cover, in proportion to their lengths. */
    private static List<TimeSpan> withoutOverlaps(List<Slot.Entry> words) {
        List<TimeSpan> times =
                new ArrayList<>(words.stream().map(Slot.Entry::time).toList());
        for (int i = 1; i < times.size(); i++) {
            TimeSpan first = times.get(i - 1);
            TimeSpan second = times.get(i);
            if (first.endSeconds() > second.startSeconds()) {
                double free = i > 1 ? times.get(i - 2).endSeconds() : Double.NEGATIVE_INFINITY;
                double start = Math.max(free, Math.min(first.startSeconds(), second.startSeconds()));
                double end = Math.max(first.endSeconds(), second.endSeconds());
                double share = first.seconds() > 0 ? first.seconds() / (first.seconds() + second.seconds()) : 0;
                double boundary = Math.min(end, start + share * (end - start));
                times.set(i - 1, new TimeSpan(start, boundary));
                times.set(i, new TimeSpan(boundary, end));
            }
        }
        return times;
    }

    /** The confusion network. */
    Lattice network() {
        LatticeBuilder network = new LatticeBuilder(lattice.id(), List.of(Column.POSTERIOR), Weights.PLAIN);
        lattice.words().forEach(network::word);
        double[] boundaries = boundaries();
        int node = network.addNode(boundaries[0]);
        for (List<Slot.Entry> slot : slots) {
            node = network.addNode(boundaries[node + 1]);
            for (Slot.Entry entry : slot) {
                network.setScore(network.addArc(node - 1, node, entry.word()), 0, Math.log(entry.probability()));
            }
        }
        if (slots.isEmpty()) {
            node = network.addNode(lattice.seconds(lattice.end()));
            network.addArc(0, node, Lattice.NO_WORD);
        }
        return network.build(0, node);
    }

    /** A slot with a chosen word spans that word, as far as its neighbours allow; the others share the gaps. */
    private double[] boundaries() {
        double[] boundaries = new double[slots.size() + 1];
        Arrays.fill(boundaries, lattice.seconds(0));
        List<Transcript.Word> words = lattice.hasTimes() ? words() : List.of();
        for (int slot = 0, word = 0; slot < slots.size(); slot++) {
            if (word < words.size() && isWord(slots.get(slot).get(0))) {
                TimeSpan time = words.get(word++).time().orElseThrow();
                boundaries[slot] = Math.max(boundaries[slot], time.startSeconds());
                boundaries[slot + 1] = Math.max(boundaries[slot], time.endSeconds());
            } else {
                boundaries[slot + 1] = boundaries[slot];
            }
        }
        return boundaries;
    }

    private static boolean isWord(Slot.Entry entry) {
        return entry.word() != Lattice.NO_WORD;
    }
}

package dev.syrinx.plugins.triphone;

import dev.syrinx.api.lexicon.PhoneSet;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.signal.Moments;
import dev.syrinx.api.unit.PhoneContext;
import dev.syrinx.api.unit.Transitions;
import dev.syrinx.api.unit.UnitGraph;
import dev.syrinx.api.unit.WordPosition;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a trained model and the frames of its alignments into tied triphones of one Gaussian a state. */
final class StateTying {
    private final Model previous;
    private final ContextMoments moments;
    private final GaussianFit fit;
    private final List<Mixture> mixtures = new ArrayList<>();
    private final List<Double> stayProbabilities = new ArrayList<>();

    StateTying(Model previous, ContextMoments moments, GaussianFit fit) {
        this.previous = previous;
        this.moments = moments;
        this.fit = fit;
    }

    /**
     * Questions from clustering the phones three times: by how they begin, by their middles, and by how they end. Broad
     * classes come first, since of two that split the seen contexts alike, the first decides the unseen.
     */
    List<Question> derivedQuestions() {
        return DoubleStream.of(0, 0.5, 1)
                .mapToObj(place ->
                        phones().mapToObj(phone -> framesAt(phone, place)).toList())
                .flatMap(frames -> PhoneClustering.classes(frames, fit).stream())
                .distinct()
                .sorted(Comparator.comparingInt(BitSet::cardinality).reversed())
                .flatMap(phones -> Question.ofBothSides(phones).stream())
                .toList();
    }

    Model tie(Forest forest, int mostStates, double leastGain) {
        List<List<Forest.Node>> roots = phones().mapToObj(phone -> emittingNodes(phone).stream()
                        .map(node -> forest.plant(samples(phone, node)))
                        .toList())
                .toList();
        forest.grow(mostStates, leastGain);
        List<TiedPhone> phones =
                phones().mapToObj(phone -> tiedPhone(phone, roots.get(phone))).toList();
        double[] stays =
                stayProbabilities.stream().mapToDouble(Double::doubleValue).toArray();
        return previous.withUnits(new TiedTriphones(phones), Transitions.stayOrLeave(stays), mixtures);
    }

    private TiedPhone tiedPhone(int phone, List<Forest.Node> roots) {
        UnitGraph graph = graphOf(phone);
        List<Tree> trees = new ArrayList<>();
        for (int node : emittingNodes(phone)) {
            trees.add(roots.get(trees.size()).toTree(frames -> {
                // Silence is not split, so it has nothing to gain from starting again as one Gaussian.
                boolean keep = phone == PhoneSet.SILENCE || frames.count() < frames.dimension();
                mixtures.add(keep ? previous.mixtures().get(graph.state(node)) : fit.gaussian(frames));
                stayProbabilities.add(TiedPhone.stayProbability(graph, node, previous.transitions()));
                return mixtures.size() - 1;
            }));
        }
        return new TiedPhone(TiedPhone.shapeOf(graph, previous.transitions()), List.copyOf(trees));
    }

    private List<ContextMoments.Sample> samples(int phone, int node) {
        List<ContextMoments.Sample> samples = moments.samples(phone, node);
        if (samples.stream()
                .anyMatch(s -> previous.units().graph(s.context()).nodes()
                        != graphOf(phone).nodes())) {
            throw new UsageException("Trees need a model in which each phone has one shape in all contexts, and '"
                    + previous.lexicon().phones().name(phone)
                    + "' has several. Start from monophones or tied triphones.");
        }
        return samples;
    }

    /** The frames of the state that lies {@code place} of the way, from 0 to 1, through a phone. */
    private Moments framesAt(int phone, double place) {
        List<Integer> nodes = emittingNodes(phone);
        Stream<ContextMoments.Sample> samples = nodes.isEmpty()
                ? Stream.empty()
                : samples(phone, nodes.get((int) Math.round(place * (nodes.size() - 1)))).stream();
        return fit.pool(samples.map(ContextMoments.Sample::moments));
    }

    private IntStream phones() {
        return IntStream.range(0, previous.lexicon().phones().size());
    }

    private UnitGraph graphOf(int phone) {
        return previous.units().graph(PhoneContext.of(PhoneSet.SILENCE, phone, PhoneSet.SILENCE, WordPosition.ONLY));
    }

    private List<Integer> emittingNodes(int phone) {
        UnitGraph graph = graphOf(phone);
        return IntStream.range(0, graph.nodes())
                .filter(node -> graph.state(node) != UnitGraph.NONE)
                .boxed()
                .toList();
    }
}

package dev.syrinx.plugins.wfst;

import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.LatticeBuilder;
import dev.syrinx.api.lattice.Weights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * Makes a lattice of a {@link Trace}. It begins with the best path, and looks at rival links from the best on. One is
 * added, with the best path through it, only if that path is a new sentence. So the lattice is nearly deterministic
 * without being determinised. Use it once.
 */
final class Traceback {
    private static final List<Column> COLUMNS = List.of(Column.ACOUSTIC, Column.LM);

    private final Links links;
    private final Graph graph;
    private final Weights weights;

    /** The nodes that have been met. Those with entries are in the lattice. */
    private final Map<Integer, Node> nodes = new HashMap<>();

    private final PriorityQueue<Rival> rivals =
            new PriorityQueue<>(Comparator.comparingDouble(Rival::behind).thenComparingInt(Rival::link));

    private record Rival(int link, float behind) {}

    private static final class Node {
        /** The hash of the words on the best path from here, and the base to the power of their number. */
        final int suffix;

        final int power;

        /** The first link of that path. */
        final int exit;

        /** The links into it that are in the lattice. */
        final List<Integer> entries = new ArrayList<>(1);

        /** Whether an arc of the lattice begins here, though only one link may enter. */
        boolean splits;

        int number = Links.NONE;
        int frame;

        Node(int suffix, int power, int exit) {
            this.exit = exit;
            this.suffix = suffix;
            this.power = power;
        }
    }

    Traceback(Links links, Graph graph, Weights weights) {
        this.links = links;
        this.graph = graph;
        this.weights = weights;
    }

    /** The best path alone, with an arc from each word to the next. It is asked for often, so it builds no nodes. */
    Lattice bestPath(String id, int end, FrameClock clock) {
        int length = 0;
        for (int link = end; link != Links.NONE; link = links.source(link)) {
            length++;
        }
        int[] path = new int[length];
        for (int link = end; link != Links.NONE; link = links.source(link)) {
            path[--length] = link;
        }
        LatticeBuilder builder = new LatticeBuilder(id, COLUMNS, weights);
        int node = builder.addNode(clock.start());
        int frames = 0;
        for (int from = 0, to = 1; to <= path.length; to++) {
            frames += links.id(path[to - 1]) == 0 ? 0 : 1;
            if (to == path.length || links.word(path[to]) != 0) {
                addArc(Arrays.copyOfRange(path, from, to), node, builder.addNode(clock.seconds(frames)), builder);
                node++;
                from = to;
            }
        }
        return builder.build(0, node);
    }

    Lattice lattice(String id, int end, float beam, FrameClock clock) {
        Set<Integer> sentences = new HashSet<>();
        meet(end, new Node(0, 1, Links.NONE), 0, beam);
        node(end).splits = true;
        for (Rival rival = new Rival(end, 0); rival != null; rival = rivals.poll()) {
            lookBehind(rival, beam);
            Node target = node(links.group(rival.link));
            if (sentences.add(links.hash(rival.link) * target.power + target.suffix)) {
                addPath(rival.link);
            }
        }
        return build(id, end, clock);
    }

    /** Meets the nodes of the best path up to a link. Their rivals may be new sentences even if it is none. */
    private void lookBehind(Rival rival, float beam) {
        for (int link = rival.link;
                links.source(link) != Links.NONE && !nodes.containsKey(links.source(link));
                link = links.source(link)) {
            Node target = node(links.group(link));
            int word = links.word(link);
            Node before = word == 0
                    ? new Node(target.suffix, target.power, link)
                    : new Node(word * target.power + target.suffix, target.power * Links.HASH_BASE, link);
            meet(links.source(link), before, rival.behind, beam);
        }
    }

    /** Adds a link, and the best links after and before it, until they join what is there. */
    private void addPath(int rival) {
        for (int link = rival; link != Links.NONE; ) {
            Node target = node(links.group(link));
            boolean joins = !target.entries.isEmpty();
            add(link, target);
            link = joins ? Links.NONE : target.exit;
        }
        for (int source = links.source(rival); source != Links.NONE; source = links.source(source)) {
            Node before = node(source);
            if (!before.entries.isEmpty()) {
                before.splits = true;
                return;
            }
            add(source, before);
        }
    }

    private void add(int link, Node target) {
        target.entries.add(link);
        if (links.word(link) != 0) {
            node(links.source(link)).splits = true;
        }
    }

    private void meet(int index, Node node, float behind, float beam) {
        nodes.put(index, node);
        for (int link = index + 1; link < links.size() && links.group(link) == index; link++) {
            if (behind + links.cost(link) < beam) {
                rivals.add(new Rival(link, behind + links.cost(link)));
            }
        }
    }

    private Lattice build(String id, int end, FrameClock clock) {
        LatticeBuilder builder = new LatticeBuilder(id, COLUMNS, weights);
        int start = builder.addNode(clock.start());
        int[] order = nodes.keySet().stream()
                .filter(index -> !node(index).entries.isEmpty())
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
        for (int index : order) {
            Node node = node(index);
            int link = node.entries.get(0);
            int source = links.source(link);
            node.frame = source == Links.NONE ? 0 : node(source).frame + (links.id(link) == 0 ? 0 : 1);
            if (source == Links.NONE && index != end) {
                node.number = start;
            } else if (node.splits || node.entries.size() > 1) {
                node.number = builder.addNode(clock.seconds(node.frame));
                node.entries.forEach(entry -> addArc(entry, node, builder));
            }
        }
        return builder.build(start, node(end).number);
    }

    /** Adds the arc that ends in a link. */
    private void addArc(int last, Node target, LatticeBuilder builder) {
        int length = 1;
        int first = last;
        for (; isWithinArc(links.source(first)); length++) {
            first = node(links.source(first)).entries.get(0);
        }
        int[] path = new int[length];
        path[length - 1] = last;
        for (int i = length - 2; i >= 0; i--) {
            path[i] = node(links.source(path[i + 1])).entries.get(0);
        }
        addArc(path, links.source(first) == Links.NONE ? 0 : node(links.source(first)).number, target.number, builder);
    }

    private boolean isWithinArc(int index) {
        return index != Links.NONE && node(index).number == Links.NONE;
    }

    /** Adds some links as one arc. Only the first can have a word. */
    private void addArc(int[] path, int from, int to, LatticeBuilder builder) {
        int[] ids = new int[path.length];
        int frames = 0;
        double acoustic = 0;
        double graphCost = 0;
        for (int link : path) {
            acoustic += links.acousticCost(link);
            graphCost += links.graphCost(link);
            ids[frames] = links.id(link);
            frames += ids[frames] == 0 ? 0 : 1;
        }
        int word = links.word(path[0]);
        int arc = builder.addArc(from, to, word == 0 ? Lattice.NO_WORD : builder.word(graph.word(word)));
        builder.setAlignment(arc, Arrays.copyOf(ids, frames));
        builder.setScore(arc, 0, -acoustic * weights.lmScale());
        builder.setScore(arc, 1, -graphCost);
    }

    private Node node(int index) {
        return Objects.requireNonNull(nodes.get(index));
    }
}

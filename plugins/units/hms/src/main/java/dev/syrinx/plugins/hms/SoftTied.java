package dev.syrinx.plugins.hms;

import dev.syrinx.api.extension.Services;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.unit.PhoneContext;
import dev.syrinx.api.unit.UnitGraph;
import dev.syrinx.api.unit.UnitModel;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Soft tying (5.4.5): each frame of a state may be emitted by any of a few member states, with trained weights. Summed
 * over paths, this is a mixture of the members' mixtures, so their Gaussians are shared. A Viterbi search takes the
 * best member at each frame.
 *
 * @param ties one for each state
 */
record SoftTied(UnitModel inner, List<Tie> ties) implements UnitModel {
    /**
     * The member states of one softly tied state.
     *
     * @param members the state itself, and then its neighbours
     * @param firstTransition the start of the group of transitions that holds the members' weights
     */
    record Tie(List<Integer> members, int firstTransition) {
        /** The weighted sum of the members' mixtures. */
        Mixture mixture(Model model) {
            List<Mixture> parts = members.stream().map(model.mixtures()::get).toList();
            if (parts.size() == 1) {
                return parts.get(0);
            }
            FloatBuffer weights = FloatBuffer.allocate(
                    parts.stream().mapToInt(Mixture::components).sum());
            for (int member = 0; member < parts.size(); member++) {
                double share = Math.exp(model.transitions().logProbability(firstTransition + member));
                for (float weight : parts.get(member).weights()) {
                    weights.put(Math.max(Float.MIN_NORMAL, (float) (share * weight)));
                }
            }
            return new Mixture(
                    weights.array(),
                    joined(parts, Mixture::means),
                    joined(parts, Mixture::variances),
                    joined(parts, Mixture::covariances));
        }

        private static float[] joined(List<Mixture> parts, Function<Mixture, float[]> values) {
            List<float[]> arrays = parts.stream().map(values).toList();
            FloatBuffer all = FloatBuffer.allocate(
                    arrays.stream().mapToInt(array -> array.length).sum());
            arrays.forEach(all::put);
            return all.array();
        }
    }

    static SoftTied read(BinaryReader in, Services services) {
        return new SoftTied(
                UnitModel.readNamed(in, services), in.readList(() -> new Tie(in.readList(in::readInt), in.readInt())));
    }

    @Override
    public void write(BinaryWriter out) {
        UnitModel.writeNamed(inner, out);
        out.writeList(ties, tie -> out.writeList(tie.members(), out::writeInt).writeInt(tie.firstTransition()));
    }

    @Override
    public String format() {
        return SoftTyingFormat.NAME;
    }

    /**
     * Replaces each node that has several members with a non-emitting node, which takes its incoming arcs, and a node
     * for each member, which takes its outgoing arcs.
     */
    @Override
    public UnitGraph graph(PhoneContext context) {
        UnitGraph hard = inner.graph(context);
        UnitGraph.Builder soft = new UnitGraph.Builder();
        int[] entrances = new int[hard.nodes()];
        List<List<Integer>> exits = new ArrayList<>(List.of(List.of(UnitGraph.ENTRY)));
        for (int node = 1; node < hard.exit(); node++) {
            int state = hard.state(node);
            boolean alone = state == UnitGraph.NONE || ties.get(state).members().size() == 1;
            entrances[node] = soft.addNode(alone ? state : UnitGraph.NONE);
            exits.add(alone ? List.of(entrances[node]) : addMembers(ties.get(state), entrances[node], soft));
        }
        entrances[hard.exit()] = UnitGraph.Builder.EXIT;
        for (int node = 0; node < hard.exit(); node++) {
            for (int arc = hard.firstArc(node); arc < hard.firstArc(node + 1); arc++) {
                for (int from : exits.get(node)) {
                    soft.addArc(from, entrances[hard.target(arc)], hard.transition(arc), hard.logWeight(arc));
                }
            }
        }
        return soft.build();
    }

    private static List<Integer> addMembers(Tie tie, int fork, UnitGraph.Builder graph) {
        List<Integer> nodes = tie.members().stream().map(graph::addNode).toList();
        for (int member = 0; member < nodes.size(); member++) {
            graph.addArc(fork, nodes.get(member), tie.firstTransition() + member, 0);
        }
        return nodes;
    }
}

package dev.syrinx.plugins.kaldi.hmm;

import dev.syrinx.plugins.kaldi.io.KaldiInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What each transition id means, from the start of a {@code final.mdl}. An id names a tied state of a phone and one of
 * the arcs that leave it. They are numbered from 1, in the order of the states and then of their arcs. Immutable.
 */
public final class TransitionModel {
    private static final int MOST = 10_000_000;

    /** By id; the first is a placeholder. */
    private final List<Transition> transitions;

    /**
     * The meaning of one id.
     *
     * @param tiedState equal for the ids that leave the same state
     * @param pdf the distribution that scores the frame
     * @param exits whether it leaves the phone
     */
    public record Transition(int phone, int tiedState, int pdf, boolean loops, boolean exits) {}

    private TransitionModel(List<Transition> transitions) {
        this.transitions = transitions;
    }

    public static TransitionModel read(Path file) {
        return KaldiInput.read(file, "the model", TransitionModel::read);
    }

    /** Leaves the input at the acoustic model, which follows. */
    public static TransitionModel read(KaldiInput in) {
        in.expect("<TransitionModel>", "<Topology>");
        Map<Integer, List<int[]>> topology = in.isBinary() ? binaryTopology(in) : textTopology(in);
        String kind = in.token();
        if (!kind.equals("<Triples>") && !kind.equals("<Tuples>")) {
            throw in.unexpected(kind, "<Triples>");
        }
        List<Transition> transitions = new ArrayList<>(List.of(new Transition(0, -1, 0, false, false)));
        int tiedStates = in.readCount(MOST);
        for (int tied = 0; tied < tiedStates; tied++) {
            int phone = in.readInt();
            List<int[]> states = topology.getOrDefault(phone, List.of());
            int state = in.readCount(states.size() - 1);
            int pdf = in.readCount(MOST);
            int loopPdf = kind.equals("<Tuples>") ? in.readCount(MOST) : pdf;
            for (int target : states.get(state)) {
                boolean loops = target == state;
                transitions.add(new Transition(phone, tied, loops ? loopPdf : pdf, loops, target == states.size() - 1));
            }
            in.bytes().within(transitions.size(), MOST);
        }
        in.expect("</" + kind.substring(1), "<LogProbs>");
        if (in.readVector().length != transitions.size()) {
            throw in.bytes().fault("has more or fewer probabilities than transitions");
        }
        in.expect("</LogProbs>", "</TransitionModel>");
        return new TransitionModel(transitions);
    }

    /** By phone and state, the targets of the arcs. */
    private static Map<Integer, List<int[]>> binaryTopology(KaldiInput in) {
        int[] phones = in.readInts();
        int[] entryOfPhone = in.readInts();
        int count = in.readInt();
        // A count of -1 says that a state's loop has a distribution of its own, and the true count follows.
        boolean ownLoops = count == -1;
        List<List<int[]>> entries = new ArrayList<>();
        for (int left = ownLoops ? in.readInt() : count; left > 0; left--) {
            List<int[]> states = new ArrayList<>();
            for (int size = in.readCount(MOST); states.size() < size; ) {
                in.readInt();
                if (ownLoops) {
                    in.readInt();
                }
                IntStream.Builder targets = IntStream.builder();
                for (int arcs = in.readCount(size); arcs > 0; arcs--) {
                    targets.add(in.readCount(size - 1));
                    in.readReal();
                }
                states.add(targets.build().toArray());
            }
            entries.add(states);
        }
        in.expect("</Topology>");
        Map<Integer, List<int[]>> topology = new HashMap<>();
        for (int phone : phones) {
            int entry = entryOfPhone[in.bytes().within(phone, entryOfPhone.length - 1)];
            topology.put(phone, entries.get(in.bytes().within(entry, entries.size() - 1)));
        }
        return topology;
    }

    private static Map<Integer, List<int[]>> textTopology(KaldiInput in) {
        Map<Integer, List<int[]>> topology = new HashMap<>();
        List<int[]> states = new ArrayList<>();
        List<Integer> targets = new ArrayList<>();
        for (String token = in.token(); !token.equals("</Topology>"); token = in.token()) {
            switch (token) {
                case "<ForPhones>" -> {
                    states = new ArrayList<>();
                    while (in.peek() != '<') {
                        topology.put(in.readInt(), states);
                    }
                }
                case "<State>", "<PdfClass>", "<ForwardPdfClass>", "<SelfLoopPdfClass>" -> in.readInt();
                case "<Transition>" -> {
                    targets.add(in.readInt());
                    in.readReal();
                }
                case "</State>" -> {
                    states.add(targets.stream().mapToInt(Integer::intValue).toArray());
                    targets.clear();
                }
                case "<TopologyEntry>", "</TopologyEntry>", "</ForPhones>" -> {}
                default -> throw in.unexpected(token, "a part of the topology");
            }
        }
        return topology;
    }

    /** One more than the highest id. */
    public int size() {
        return transitions.size();
    }

    /** One more than the highest pdf. */
    public int pdfs() {
        int highest = 0;
        for (Transition transition : transitions) {
            highest = Math.max(highest, transition.pdf());
        }
        return highest + 1;
    }

    public Transition transition(int id) {
        return transitions.get(id);
    }
}

package dev.syrinx.core.align;

import dev.syrinx.api.lexicon.PhoneSet;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.unit.PhoneContext;
import dev.syrinx.api.unit.UnitGraph;
import dev.syrinx.api.unit.WordPosition;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One more state for a model, which matches speech whatever is said: an even mixture of the states of all phones. The
 * right words explain speech better than it does, and wrong ones worse. Immutable.
 */
final class AnySpeech {
    private final int state;
    private final int[] members;

    AnySpeech(Model model) {
        state = model.states();
        members = IntStream.range(0, model.lexicon().phones().size())
                .mapToObj(phone -> PhoneContext.of(PhoneSet.SILENCE, phone, PhoneSet.SILENCE, WordPosition.INSIDE))
                .map(model.units()::graph)
                .flatMapToInt(AnySpeech::statesOf)
                .distinct()
                .toArray();
    }

    static IntStream statesOf(UnitGraph graph) {
        return IntStream.range(0, graph.nodes()).map(graph::state).filter(state -> state != UnitGraph.NONE);
    }

    int state() {
        return state;
    }

    /** The model's scores, and this state's. */
    StateScores beside(StateScores scores) {
        float[] known = new float[scores.frames()];
        Arrays.fill(known, Float.NaN);
        return new StateScores() {
            @Override
            public int frames() {
                return known.length;
            }

            @Override
            public float logLikelihood(int asked, int frame) {
                if (asked != state) {
                    return scores.logLikelihood(asked, frame);
                }
                if (Float.isNaN(known[frame])) {
                    known[frame] = mixed(scores, frame);
                }
                return known[frame];
            }
        };
    }

    private float mixed(StateScores scores, int frame) {
        float total = Float.NEGATIVE_INFINITY;
        for (int member : members) {
            total = LogAdd.of(total, scores.logLikelihood(member, frame));
        }
        return total - (float) Math.log(members.length);
    }
}

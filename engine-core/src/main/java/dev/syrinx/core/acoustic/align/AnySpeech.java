package dev.syrinx.core.acoustic.align;

import dev.syrinx.api.lexicon.PhoneSet;
import dev.syrinx.api.lexicon.Pronunciation;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.unit.PhoneContext;
import dev.syrinx.api.unit.UnitGraph;
import dev.syrinx.api.unit.WordPosition;
import java.util.Arrays;
import java.util.Optional;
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
                .boxed()
                .flatMap(phone -> graphOf(phone, model).stream())
                .flatMapToInt(UnitGraph::states)
                .distinct()
                .toArray();
    }

    /** A phone by itself or, since an imported model may have only the contexts of its lexicon, in some word. */
    private static Optional<UnitGraph> graphOf(int phone, Model model) {
        try {
            return Optional.of(model.units()
                    .graph(PhoneContext.of(PhoneSet.SILENCE, phone, PhoneSet.SILENCE, WordPosition.INSIDE)));
        } catch (SyrinxException absent) {
            return IntStream.range(0, model.lexicon().vocabulary().size())
                    .mapToObj(word -> model.lexicon().pronunciations(word).get(0))
                    .flatMap(word -> IntStream.range(0, word.length())
                            .filter(i -> word.phone(i) == phone)
                            .mapToObj(i -> contextIn(word, i)))
                    .findFirst()
                    .map(model.units()::graph);
        }
    }

    private static PhoneContext contextIn(Pronunciation word, int index) {
        return PhoneContext.of(
                index == 0 ? PhoneSet.SILENCE : word.phone(index - 1),
                word.phone(index),
                index == word.length() - 1 ? PhoneSet.SILENCE : word.phone(index + 1),
                WordPosition.of(index, word.length()));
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

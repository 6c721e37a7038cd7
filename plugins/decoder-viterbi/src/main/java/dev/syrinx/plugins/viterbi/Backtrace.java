package dev.syrinx.plugins.viterbi;

import dev.syrinx.api.decoding.Hypothesis;
import dev.syrinx.api.decoding.SearchSpace;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.lm.Step;
import dev.syrinx.api.model.Pauses;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Reads a path out of the traces. Tokens carry one score, so its parts are worked out again here. */
record Backtrace(SearchSpace space, Traces traces) {
    Hypothesis hypothesis(int last, double score, boolean complete) {
        Deque<Integer> path = new ArrayDeque<>();
        for (int trace = last; trace != Traces.START; trace = traces.previous(trace)) {
            path.push(trace);
        }
        LanguageModel lm = space.languageModel();
        Pauses pauses = space.model().pauses();
        List<Hypothesis.Word> words = new ArrayList<>();
        int lmState = lm.startState();
        double lmScore = 0;
        double pronunciation = 0;
        boolean afterPause = false;
        for (int trace : path) {
            int item = traces.word(trace);
            double pause = words.isEmpty() || item == Network.TRAILING_PAUSE ? pauses.atEdges() : pauses.betweenWords();
            if (item < 0) {
                pronunciation += Math.log(pause);
            } else {
                SearchSpace.Word word = space.words().get(item);
                long step = lm.step(lmState, word.lmWord());
                lmState = Step.nextState(step);
                lmScore += Step.logProbability(step);
                pronunciation += word.pronunciation().logProbability() + (afterPause ? 0 : Math.log1p(-pause));
                words.add(new Hypothesis.Word(
                        word.pronunciation(), traces.endFrame(traces.previous(trace)), traces.endFrame(trace)));
            }
            afterPause = item < 0;
        }
        if (complete) {
            lmScore += lm.endLogProbability(lmState);
            pronunciation += afterPause ? 0 : Math.log1p(-pauses.atEdges());
        }
        double others = new Hypothesis(words, 0, pronunciation, lmScore, complete).score(space.weights());
        return new Hypothesis(words, score - others, pronunciation, lmScore, complete);
    }
}

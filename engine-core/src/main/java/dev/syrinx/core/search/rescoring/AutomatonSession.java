package dev.syrinx.core.search.rescoring;

import dev.syrinx.api.lm.OnDemandModel;
import dev.syrinx.api.lm.OnDemandModel.Answer;
import dev.syrinx.api.lm.OnDemandModel.Query;
import dev.syrinx.api.lm.Step;
import dev.syrinx.core.search.lattice.WordScores;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.List;

/** Puts an automaton behind the on-demand interface, for one lattice. */
final class AutomatonSession implements OnDemandModel.Session<Integer> {
    private final WordScores scores;
    private final Object2IntOpenHashMap<String> indices = new Object2IntOpenHashMap<>();

    AutomatonSession(Automaton model, List<String> words) {
        scores = model.scores(words);
        words.forEach(word -> indices.put(word, indices.size()));
    }

    @Override
    public Integer start() {
        return scores.startState();
    }

    @Override
    public List<Answer<Integer>> answer(List<Query<Integer>> batch) {
        return batch.stream().map(this::answer).toList();
    }

    private Answer<Integer> answer(Query<Integer> query) {
        if (query.endsSentence()) {
            return new Answer<>(query.state(), scores.endScore(query.state()));
        }
        long step = scores.step(query.state(), indices.getInt(query.word()));
        return new Answer<>(Step.nextState(step), Step.logProbability(step));
    }
}

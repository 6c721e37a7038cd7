package dev.syrinx.core.run.cluster;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The utterances that have been placed, and their numbers. */
final class Positions {
    private final Corpus corpus;
    private final Map<String, Integer> byId = new HashMap<>();

    Positions(Corpus corpus) {
        this.corpus = corpus;
        corpus.utterances().forEach(utterance -> byId.put(utterance.id(), byId.size()));
    }

    Corpus corpus() {
        return corpus;
    }

    int of(Utterance utterance) {
        return Objects.requireNonNull(byId.get(utterance.id()), utterance.id());
    }

    Selection select(List<Utterance> utterances) {
        BitSet positions = new BitSet();
        Map<Integer, Utterance> changed = new HashMap<>();
        for (Utterance utterance : utterances) {
            int position = of(utterance);
            positions.set(position);
            if (!utterance.equals(corpus.utterances().get(position))) {
                changed.put(position, utterance);
            }
        }
        return new Selection(positions, changed);
    }
}

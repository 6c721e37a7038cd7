package dev.syrinx.plugins.tree;

import dev.syrinx.api.decoding.SearchSpace;
import dev.syrinx.api.lexicon.PhoneSet;
import dev.syrinx.api.lexicon.Pronunciation;
import dev.syrinx.api.unit.PhoneContext;
import dev.syrinx.api.unit.UnitGraph;
import dev.syrinx.api.unit.WordPosition;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The graphs of each phone in a fixed sample of a vocabulary's contexts. To ask a model for all contexts would take
 * longer than to decode a short utterance.
 */
final class ContextSample {
    private static final int MOST_CONTEXTS = 6000;

    /** A small vocabulary is gone through so often, each time with other neighbours. */
    private static final int MOST_ROUNDS = 8;

    /** A prime, so that steps of this size visit all words, spread over the alphabet. */
    private static final long STEP = 1_000_000_007;

    /** One in so many neighbours of a word is a pause. */
    private static final int PAUSE_ODDS = 4;

    private final SearchSpace space;
    private final List<Set<UnitGraph>> graphs;
    private final Random random = new Random(0);

    ContextSample(SearchSpace space) {
        this.space = space;
        graphs = Stream.<Set<UnitGraph>>generate(HashSet::new)
                .limit(space.model().lexicon().phones().size())
                .toList();
        graphs.get(PhoneSet.SILENCE).add(space.model().units().graph(PhoneContext.SILENCE));
        int words = space.words().size();
        for (int turn = 0, contexts = 0; contexts < MOST_CONTEXTS && turn / MOST_ROUNDS < words; turn++) {
            contexts += add(word((int) (turn * STEP % words)));
        }
        // Every phone needs a graph, however rare it is.
        for (int index = 0; index < words; index++) {
            Pronunciation word = word(index);
            for (int i = 0; i < word.length(); i++) {
                if (graphs.get(word.phone(i)).isEmpty()) {
                    add(word);
                }
            }
        }
    }

    /** Empty only for a phone that no word has. */
    Set<UnitGraph> graphsOf(int phone) {
        return graphs.get(phone);
    }

    /** Adds a word between two random neighbours, and returns the number of its phones. */
    private int add(Pronunciation word) {
        Pronunciation before = word(random.nextInt(space.words().size()));
        Pronunciation after = word(random.nextInt(space.words().size()));
        for (int i = 0; i < word.length(); i++) {
            PhoneContext context = PhoneContext.of(
                    i > 0 ? word.phone(i - 1) : orPause(before.phone(before.length() - 1)),
                    word.phone(i),
                    i < word.length() - 1 ? word.phone(i + 1) : orPause(after.phone(0)),
                    WordPosition.of(i, word.length()));
            graphs.get(word.phone(i)).add(space.model().units().graph(context));
        }
        return word.length();
    }

    private int orPause(int phone) {
        return random.nextInt(PAUSE_ODDS) == 0 ? PhoneSet.SILENCE : phone;
    }

    private Pronunciation word(int index) {
        return space.words().get(index).pronunciation();
    }
}

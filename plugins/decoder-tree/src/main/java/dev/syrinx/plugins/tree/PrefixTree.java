package dev.syrinx.plugins.tree;

import dev.syrinx.api.decoding.SearchSpace;
import dev.syrinx.api.lexicon.PhoneSet;
import dev.syrinx.api.lexicon.Pronunciation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The pronunciations, with their common beginnings shared. Immutable.
 *
 * <p>Look-ahead needs a value only where the set of words still possible shrinks. Those places, the <em>forks</em>,
 * form a smaller tree. Fork p, for each phone p, stands for the words that begin with p.
 */
final class PrefixTree {
    /** The fork of a place that leads to no particular words: a word's last phone, or a pause. */
    static final int NO_FORK = -1;

    private final Prefix root = new Prefix(PhoneSet.SILENCE, 0);
    private final IntArrayList forkParents = new IntArrayList();
    private final int[] wordForks;

    /** The words that begin with some phones. */
    static final class Prefix {
        final int lastPhone;
        final int length;
        /** In order of phone. */
        final List<Prefix> longer = new ArrayList<>(1);
        /** The words that have no further phone, by their index in the search space. */
        final IntArrayList words = new IntArrayList(0);

        private int fork;

        private Prefix(int lastPhone, int length) {
            this.lastPhone = lastPhone;
            this.length = length;
        }

        int fork() {
            return fork;
        }

        private Prefix extended(int phone) {
            int index = 0;
            while (index < longer.size() && longer.get(index).lastPhone < phone) {
                index++;
            }
            if (index == longer.size() || longer.get(index).lastPhone != phone) {
                longer.add(index, new Prefix(phone, length + 1));
            }
            return longer.get(index);
        }
    }

    PrefixTree(SearchSpace space) {
        wordForks = new int[space.words().size()];
        for (int word = 0; word < wordForks.length; word++) {
            Pronunciation pronunciation = space.words().get(word).pronunciation();
            Prefix prefix = root;
            for (int i = 0; i < pronunciation.length(); i++) {
                prefix = prefix.extended(pronunciation.phone(i));
            }
            prefix.words.add(word);
        }
        IntStream.range(0, space.model().lexicon().phones().size()).forEach(phone -> forkParents.add(NO_FORK));
        root.longer.forEach(first -> first.fork = first.lastPhone);
        for (Deque<Prefix> open = new ArrayDeque<>(root.longer); !open.isEmpty(); ) {
            Prefix prefix = open.remove();
            prefix.longer.forEach(longer -> longer.fork = forkAfter(prefix));
            prefix.words.forEach((int word) -> wordForks[word] = forkAfter(prefix));
            open.addAll(prefix.longer);
        }
    }

    /** The prefixes of one phone. */
    List<Prefix> firstPhones() {
        return root.longer;
    }

    int forks() {
        return forkParents.size();
    }

    /** The fork before this one, or {@link #NO_FORK}. */
    int parent(int fork) {
        return forkParents.getInt(fork);
    }

    /** The fork that leads to this word alone. */
    int forkOf(int word) {
        return wordForks[word];
    }

    private int forkAfter(Prefix prefix) {
        if (prefix.longer.size() + prefix.words.size() == 1) {
            return prefix.fork;
        }
        forkParents.add(prefix.fork);
        return forkParents.size() - 1;
    }
}

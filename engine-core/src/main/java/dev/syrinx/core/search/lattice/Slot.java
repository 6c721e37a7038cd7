package dev.syrinx.core.search.lattice;

import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.signal.TimeSpan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The words that the paths of a lattice put at one position of a hypothesis, {@link Lattice#NO_WORD} among them. */
final class Slot {
    /** One word's probability here, and its times weighted by that. */
    static final class Entry {
        private final int word;
        private double probability;
        private double startSum;
        private double endSum;

        private Entry(int word) {
            this.word = word;
        }

        int word() {
            return word;
        }

        double probability() {
            return Math.min(1, probability);
        }

        /** The mean times, which only a lattice with times has. */
        TimeSpan time() {
            return new TimeSpan(startSum / probability, Math.max(startSum, endSum) / probability);
        }
    }

    private final List<Entry> entries = new ArrayList<>(2);

    void add(int word, double probability, double startSeconds, double endSeconds) {
        Entry entry = entry(word);
        entry.probability += probability;
        entry.startSum += probability * startSeconds;
        entry.endSum += probability * endSeconds;
    }

    /** A word's entry, with a probability of 0 if no path puts it here. */
    Entry entry(int word) {
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i).word == word) {
                return entries.get(i);
            }
        }
        Entry added = new Entry(word);
        entries.add(added);
        return added;
    }

    /** The words that occur, likeliest first; of equals, {@code favourite} first. */
    List<Entry> ranked(int favourite) {
        return entries.stream()
                .filter(entry -> entry.probability > 0)
                .sorted(Comparator.comparingDouble(
                        (Entry entry) -> -entry.probability - (entry.word == favourite ? 1e-9 : 0)))
                .toList();
    }
}

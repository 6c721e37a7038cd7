package dev.syrinx.plugins.tree;

import dev.syrinx.api.lexicon.PhoneSet;
import dev.syrinx.api.unit.WordPosition;
import java.util.BitSet;

/**
 * A network node between two phones. Equal junctions are the same node. The network after a junction is expanded on
 * demand, when a search first reaches it.
 */
sealed interface Junction {
    /** Stands for the next phone where there is a choice. */
    int ANY_PHONE = -1;

    /** The phone that comes next, or {@link #ANY_PHONE}. */
    int nextPhone();

    /**
     * Before the last phone of a prefix, which comes after {@code left}. Its graph depends on the phone that follows.
     */
    record Branch(PrefixTree.Prefix prefix, int left) implements Junction {
        @Override
        public int nextPhone() {
            return prefix.lastPhone();
        }
    }

    /**
     * A word label, placed before the word's last phone. The LM score is applied here and the path moves to the next
     * history, so that all words which end in the same phones share one fan-out.
     */
    record Label(int word, FanOut fanOut) implements Junction {
        @Override
        public int nextPhone() {
            return fanOut.phone();
        }
    }

    /** Before a word's last phone, which needs a cross-word graph for each phone that can begin the next word. */
    record FanOut(int left, int phone, WordPosition position) implements Junction {
        @Override
        public int nextPhone() {
            return phone;
        }
    }

    /** After a word's last phone, in the graph for the right contexts {@code rights}. The set must not be modified. */
    record WordEnd(int phone, BitSet rights) implements Junction {
        @Override
        public int nextPhone() {
            return rights.cardinality() == 1 ? rights.nextSetBit(0) : ANY_PHONE;
        }
    }

    /** Before or after a pause, and at the start of the utterance. */
    enum Pause implements Junction {
        START,
        BEFORE_LEADING,
        AFTER_LEADING,
        BEFORE,
        AFTER;

        @Override
        public int nextPhone() {
            return this == BEFORE || this == BEFORE_LEADING ? PhoneSet.SILENCE : ANY_PHONE;
        }
    }
}

package dev.syrinx.api.lexicon;

/** Finds a word's place in an array. Unlike a map, it makes no object for each word. Immutable. */
final class WordIndex {
    /** 2^32 over the golden ratio, which spreads the close hashes of similar words. */
    private static final int SPREAD = 0x9e37_79b9;

    private final String[] words;
    /** By linear probing, a place plus one; zero where free, as at least half are. */
    private final int[] slots;

    private final int shift;
    private final int firstRepeat;

    /** Keeps the array. */
    WordIndex(String[] words) {
        this.words = words;
        shift = Integer.numberOfLeadingZeros(2 * words.length + 1);
        slots = new int[1 << (Integer.SIZE - shift)];
        int repeat = Vocabulary.ABSENT;
        for (int place = 0; place < words.length; place++) {
            int slot = slotOf(words[place]);
            if (slots[slot] == 0) {
                slots[slot] = place + 1;
            } else if (repeat == Vocabulary.ABSENT) {
                repeat = place;
            }
        }
        firstRepeat = repeat;
    }

    /** The first place of the word, or {@link Vocabulary#ABSENT}. */
    int find(String word) {
        int entry = slots[slotOf(word)];
        return entry == 0 ? Vocabulary.ABSENT : entry - 1;
    }

    /** The first place whose word came before, or {@link Vocabulary#ABSENT}. */
    int firstRepeat() {
        return firstRepeat;
    }

    /** Where the word is, or else where it would go. */
    private int slotOf(String word) {
        int slot = (word.hashCode() * SPREAD) >>> shift;
        while (slots[slot] != 0 && !words[slots[slot] - 1].equals(word)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }
}

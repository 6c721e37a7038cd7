package dev.syrinx.plugins.ngram;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Numbers words by their exact spelling, in order of arrival. A known word is found without making a substring. */
final class WordIds {
    private static final int HEADER = 4;

    private final List<String> words = new ArrayList<>();
    /**
     * For each word its length and id, in two chars each, and then its spelling. Large files spend their time waiting
     * for memory here, and this takes one miss where a list of strings takes three. It starts with an unused char.
     */
    private char[] records = new char[256];

    private int recordsEnd = 1;

    /** By linear probing, a word's hash in the high half and the start of its record in the low; zero where free. */
    private long[] slots = new long[64];

    int idOf(String word) {
        return idOf(word, 0, word.length());
    }

    int idOf(String text, int from, int to) {
        int hash = 0;
        for (int i = from; i < to; i++) {
            hash = 257 * hash + text.charAt(i);
        }
        hash = HashCommon.mix(hash);
        int mask = slots.length - 1;
        for (int slot = hash & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
            int record = (int) slots[slot];
            if (hashOf(slots[slot]) == hash && spells(record, text, from, to)) {
                return intAt(record + 2);
            }
        }
        insert((long) hash << Integer.SIZE | recordsEnd);
        append(text.substring(from, to));
        if (words.size() > slots.length / 2) {
            long[] full = slots;
            slots = new long[2 * full.length];
            Arrays.stream(full).filter(entry -> entry != 0).forEach(this::insert);
        }
        return words.size() - 1;
    }

    /** The words by id, as a live view. */
    List<String> words() {
        return Collections.unmodifiableList(words);
    }

    private boolean spells(int record, String text, int from, int to) {
        boolean same = intAt(record) == to - from;
        for (int i = 0; same && i < to - from; i++) {
            same = records[record + HEADER + i] == text.charAt(from + i);
        }
        return same;
    }

    private void append(String word) {
        int end = recordsEnd + HEADER + word.length();
        if (end > records.length) {
            records = Arrays.copyOf(records, end + end / 2);
        }
        putInt(recordsEnd, word.length());
        putInt(recordsEnd + 2, words.size());
        word.getChars(0, word.length(), records, recordsEnd + HEADER);
        recordsEnd = end;
        words.add(word);
    }

    private int intAt(int index) {
        return records[index] << Character.SIZE | records[index + 1];
    }

    private void putInt(int index, int value) {
        records[index] = (char) (value >>> Character.SIZE);
        records[index + 1] = (char) value;
    }

    private void insert(long entry) {
        int mask = slots.length - 1;
        int slot = hashOf(entry) & mask;
        while (slots[slot] != 0) {
            slot = (slot + 1) & mask;
        }
        slots[slot] = entry;
    }

    private static int hashOf(long entry) {
        return (int) (entry >>> Integer.SIZE);
    }
}

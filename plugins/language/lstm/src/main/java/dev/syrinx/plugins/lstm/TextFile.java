package dev.syrinx.plugins.lstm;

import dev.syrinx.api.io.Scratch;
import dev.syrinx.api.io.ScratchFile;
import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.lexicon.Vocabulary;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * Counts a text's words, and keeps it as numbers in a temporary file. It is read back in <em>blocks</em>: the sentences
 * that begin within a fixed stretch of the file. Once it is written, any thread may read it.
 */
final class TextFile implements AutoCloseable {
    /** The numbers in a block. A longer sentence is cut, which also bounds the memory of training. */
    static final int BLOCK = 128;

    private static final int END = 0;

    private final ScratchFile file;
    private final Optional<Vocabulary> lexicon;
    private final ByteBuffer pending = ByteBuffer.allocate(1 << 16);
    private final CRC32C checksum = new CRC32C();
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private long length;
    private long words;

    /** A word's number, in order of first sight, and how often it has occurred. */
    private static final class Entry {
        final int number;
        long count;

        Entry(int number) {
            this.number = number;
        }
    }

    /** With a lexicon, its words are counted even if they are not seen, and all others as the unknown word. */
    TextFile(Path cache, Optional<Vocabulary> lexicon) {
        this.lexicon = lexicon;
        file = new ScratchFile(new Scratch(cache), "text");
        put(Spelling.SENTENCE_END);
        entry(Spelling.UNKNOWN);
        lexicon.stream()
                .flatMap(known -> known.words().stream())
                .filter(word -> !Spelling.isSentenceMark(word))
                .forEach(word -> entry(spelled(word)));
    }

    void add(List<String> sentence) {
        int run = 0;
        for (String word : lexicon.map(known -> known.respell(sentence)).orElse(sentence)) {
            if (!Spelling.isSentenceMark(word)) {
                if (run++ == BLOCK - 1) {
                    put(Spelling.SENTENCE_END);
                    run = 1;
                }
                put(spelled(word));
                words++;
            }
        }
        if (run > 0) {
            put(Spelling.SENTENCE_END);
        }
    }

    /** Ends the writing, and returns the count of each word, in order of their numbers. */
    Map<String, Long> finish() {
        flush();
        Map<String, Long> counts = new LinkedHashMap<>();
        entries.forEach((word, entry) -> counts.put(word, entry.count));
        return counts;
    }

    long words() {
        return words;
    }

    int blocks() {
        return Math.toIntExact((length + BLOCK - 2) / BLOCK);
    }

    long checksum() {
        return checksum.getValue();
    }

    /** The numbers of each sentence, with the end of a sentence on both sides. */
    List<int[]> read(int block) {
        long first = (long) block * BLOCK;
        int[] numbers = new int[(int) Math.min(2 * BLOCK, length - first)];
        ByteBuffer.wrap(file.read(first * Integer.BYTES, numbers.length * Integer.BYTES))
                .asIntBuffer()
                .get(numbers);
        List<int[]> sentences = new ArrayList<>();
        for (int at = 0, start = -1; at < numbers.length && start < BLOCK; at++) {
            if (numbers[at] == END) {
                if (start >= 0) {
                    sentences.add(Arrays.copyOfRange(numbers, start, at + 1));
                }
                start = at;
            }
        }
        return sentences;
    }

    @Override
    public void close() {
        file.close();
    }

    private String spelled(String word) {
        boolean lacking =
                lexicon.filter(known -> known.find(word) == Vocabulary.ABSENT).isPresent();
        return lacking || word.equalsIgnoreCase(Spelling.UNKNOWN) ? Spelling.UNKNOWN : word;
    }

    private Entry entry(String word) {
        return entries.computeIfAbsent(word, absent -> new Entry(entries.size()));
    }

    private void put(String word) {
        Entry entry = entry(word);
        entry.count++;
        length++;
        if (!pending.putInt(entry.number).hasRemaining()) {
            flush();
        }
    }

    private void flush() {
        checksum.update(pending.array(), 0, pending.position());
        file.append(pending.array(), pending.position());
        pending.clear();
    }
}

package dev.syrinx.plugins.kaldi.io;

import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The word of each label, from a {@code words.txt} or from within an FST. Immutable. */
public final class SymbolTable {
    /** So many more labels than a binary file has use for are believed. A higher one is taken for damage. */
    public static final int SPARE_LABELS = 500_000;

    private static final int MAGIC = 2_125_658_996;

    /** Labels are numbered from 0 with few gaps, so the table is an array. This bounds it. */
    private static final int HIGHEST_LABEL = 20_000_000;

    private final Path file;
    private final List<@Nullable String> words = new ArrayList<>();

    private SymbolTable(Path file) {
        this.file = file;
    }

    /** Reads lines with a word and its number. */
    public static SymbolTable read(Path file, Reporter reporter) {
        SymbolTable table = new SymbolTable(file);
        try (TextReader text = TextReader.open(file, reporter)) {
            for (String line = text.nextLine(); line != null; line = text.nextLine()) {
                List<String> fields = TextReader.fields(line);
                int label = fields.size() == 2 ? label(fields.get(1)) : -1;
                if (label < 0) {
                    throw text.error("each line must hold a word and its number. Name Kaldi's words.txt.");
                }
                if (label > HIGHEST_LABEL) {
                    throw text.error("the number " + label + " is above the limit of " + HIGHEST_LABEL
                            + ". Number the words from 0.");
                }
                if (!table.add(label, fields.get(0))) {
                    throw text.error("two words have the number " + label + ". Give each its own.");
                }
            }
        }
        return table;
    }

    /** Reads OpenFst's binary form. */
    public static SymbolTable read(ByteInput in) {
        SymbolTable table = new SymbolTable(in.file());
        int count = readCount(in);
        for (int read = 0; read < count; read++) {
            String word = in.readString();
            table.add(in.within(in.readLong(), (int) Math.min(HIGHEST_LABEL, 2L * count + SPARE_LABELS)), word);
        }
        return table;
    }

    /** Passes over OpenFst's binary form. */
    public static void skip(ByteInput in) {
        for (int left = readCount(in); left > 0; left--) {
            in.skipString();
            in.readLong();
        }
    }

    private static int readCount(ByteInput in) {
        if (in.readInt() != MAGIC) {
            throw in.fault("has other bytes where its words belong");
        }
        in.skipString();
        in.readLong();
        return in.within(in.readLong(), HIGHEST_LABEL);
    }

    /** The words of an FST's input labels, given the output label that goes with each. */
    public SymbolTable relabelled(Map<Integer, Integer> outputs) {
        SymbolTable table = new SymbolTable(file);
        outputs.forEach((input, output) -> {
            String word = word(output);
            if (word == null || input > 2L * size() + SPARE_LABELS) {
                throw new SyrinxException(file + " does not suit the graph, which has the labels " + input + " and "
                        + output + ". Name the graph's own words.txt.");
            }
            table.add(input, word);
        });
        return table;
    }

    /** The label that some digits spell; negative if they are none. */
    public static int label(String digits) {
        long value = digits.isEmpty() ? -1 : 0;
        for (int i = 0; i < digits.length() && value >= 0; i++) {
            int digit = digits.charAt(i) - '0';
            value = digit < 0 || digit > 9 || 10 * value + digit > Integer.MAX_VALUE ? -1 : 10 * value + digit;
        }
        return (int) value;
    }

    /** Whether a symbol is one of the marks that stand for nothing said: epsilon, back-off or a sentence mark. */
    public static boolean isNoWord(String symbol) {
        return symbol.startsWith("<") ? symbol.equals("<eps>") || Spelling.isSentenceMark(symbol) : symbol.equals("#0");
    }

    private boolean add(int label, String word) {
        while (words.size() <= label) {
            words.add(null);
        }
        String earlier = words.set(label, word);
        return earlier == null || earlier.equals(word);
    }

    public Path file() {
        return file;
    }

    /** One more than the highest label. */
    public int size() {
        return words.size();
    }

    public @Nullable String word(int label) {
        return label >= 0 && label < words.size() ? words.get(label) : null;
    }

    /** A new map from each word to its label. */
    public Map<String, Integer> labels() {
        Map<String, Integer> labels = new HashMap<>();
        for (int label = 0; label < size(); label++) {
            String word = word(label);
            if (word != null) {
                labels.putIfAbsent(word, label);
            }
        }
        return labels;
    }
}

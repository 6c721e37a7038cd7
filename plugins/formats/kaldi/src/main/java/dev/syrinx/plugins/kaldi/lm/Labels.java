package dev.syrinx.plugins.kaldi.lm;

import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.io.SymbolTable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/** Spells the labels of a language model. */
final class Labels {
    private Labels() {}

    /** The table that the user named, or else the file's own, or else a {@code words.txt} beside the file. */
    static Optional<SymbolTable> find(Path file, Optional<Path> named, Optional<SymbolTable> own, Reporter reporter) {
        return named.map(table -> SymbolTable.read(table, reporter))
                .or(() -> own)
                .or(() -> Optional.of(file.resolveSibling("words.txt"))
                        .filter(Files::isRegularFile)
                        .map(table -> SymbolTable.read(table, reporter)));
    }

    /**
     * A vocabulary whose ids are the labels. Without a table, each is spelled as its number. One that the model does
     * not predict gets a spelling that no text has, so that its word counts as unknown.
     */
    static Vocabulary vocabulary(Path file, Optional<SymbolTable> table, BitSet predicted) {
        String[] words = new String[predicted.length()];
        for (int label = 0; label < words.length; label++) {
            String word = !predicted.get(label)
                    ? "unused " + label
                    : table.isPresent() ? table.get().word(label) : Integer.toString(label);
            if (word == null) {
                throw new SyrinxException(table.orElseThrow().file() + " has no word for the label " + label + " of "
                        + file + ". Name the words.txt that the model was made with.");
            }
            words[label] = word;
        }
        try {
            return new Vocabulary(Arrays.asList(words));
        } catch (IllegalArgumentException e) {
            throw new SyrinxException(
                    table.orElseThrow().file() + " does not suit " + file + ". " + e.getMessage() + ".", e);
        }
    }
}

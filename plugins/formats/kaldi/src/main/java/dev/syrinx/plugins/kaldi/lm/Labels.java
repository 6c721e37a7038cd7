package dev.syrinx.plugins.kaldi.lm;

import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.io.SymbolTable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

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
        Set<String> seen = new HashSet<>();
        table.ifPresent(words -> predicted.stream()
                .filter(label -> words.word(label) == null || !seen.add(words.word(label)))
                .findFirst()
                .ifPresent(label -> {
                    throw new SyrinxException(words.file() + " has no word of its own for the label " + label + " of "
                            + file + ". Name the words.txt that the model was made with.");
                }));
        return new Vocabulary(IntStream.range(0, predicted.length())
                .mapToObj(label -> predicted.get(label)
                        ? table.map(words -> words.word(label)).orElseGet(() -> Integer.toString(label))
                        : "unused " + label)
                .toList());
    }
}

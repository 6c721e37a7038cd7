package dev.syrinx.api.format;

import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.report.Reporter;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Opens a language model whose file is used in place and numbers its words, as Kaldi's do. Wherever the language model
 * {@code ngram} takes a file, these readers are asked first. For a file that is to be read through, see
 * {@link NgramReader}.
 */
public interface LanguageModelReader extends NamedExtension {
    /** Whether a file that begins with these bytes, up to {@link NgramReader#HEAD_BYTES}, is of this format. */
    boolean recognises(byte[] head);

    /**
     * Opens a file. Its model {@linkplain LanguageModel#idsAreLabels has the file's numbers as ids}.
     *
     * @param words a table with a word and its number on each line, if the user named one
     * @throws dev.syrinx.api.report.SyrinxException naming the file if it is damaged, here or in a later step
     */
    LanguageModel open(Path file, Optional<Path> words, Reporter reporter);
}

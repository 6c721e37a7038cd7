package dev.syrinx.api.format;

import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.extension.Option;
import java.util.List;

/** Reads one kind of grammar, for {@code decode --grammar}. The content decides the format, not the file's name. */
public interface GrammarReader extends LanguageModelExtension {
    /** The name of the option, of type {@link Option#file}, by which every grammar format is given its file. */
    String FILE = "file";

    /** Whether a file that begins with these lines, up to a hundred that are not blank, is of this format. */
    boolean recognises(List<String> firstLines);
}

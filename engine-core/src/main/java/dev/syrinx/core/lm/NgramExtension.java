package dev.syrinx.core.lm;

import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import java.nio.file.Path;
import java.util.List;

/** The language model {@code ngram}: a file that {@link NgramFiles} reads. */
public final class NgramExtension implements LanguageModelExtension {
    private static final Option<Path> LM =
            Option.file("lm", "The n-gram: an ARPA file or a binary one, perhaps gzipped.");

    @Override
    public String name() {
        return "ngram";
    }

    @Override
    public String summary() {
        return "A back-off n-gram of any order, read from an ARPA or a binary file.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(LM);
    }

    @Override
    public LanguageModel create(Options options, Vocabulary words, Services services) {
        return NgramFiles.read(options.get(LM), services);
    }
}

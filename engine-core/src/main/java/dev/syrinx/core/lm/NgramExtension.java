package dev.syrinx.core.lm;

import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import java.nio.file.Path;
import java.util.List;

/** The language model {@code ngram}: an ARPA file. */
public final class NgramExtension implements LanguageModelExtension {
    private static final Option<Path> LM = Option.file("lm", "The ARPA file, which may be gzipped.");

    @Override
    public String name() {
        return "ngram";
    }

    @Override
    public String summary() {
        return "A back-off n-gram of any order, read from an ARPA file.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(LM);
    }

    @Override
    public LanguageModel create(Options options, Vocabulary words, Services services) {
        return ArpaReader.read(options.get(LM), services.reporter());
    }
}

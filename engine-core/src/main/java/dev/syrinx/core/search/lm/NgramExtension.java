package dev.syrinx.core.search.lm;

import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.extension.Configured;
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

    private static final Option<Boolean> WARN = Option.flag("warn", "Sum up where its words and the lexicon's differ.")
            .byDefault(true);

    /** Whether a language model of any kind is to be compared with the lexicon aloud. */
    public static boolean warns(Configured<LanguageModelExtension> language) {
        return !(language.extension() instanceof NgramExtension)
                || language.options().get(WARN);
    }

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
        return List.of(LM, WARN);
    }

    @Override
    public LanguageModel create(Options options, Vocabulary words, Services services) {
        return NgramFiles.read(options.get(LM), services);
    }
}

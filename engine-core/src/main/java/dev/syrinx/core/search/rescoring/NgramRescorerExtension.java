package dev.syrinx.core.search.rescoring;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.rescoring.Rescorer;
import dev.syrinx.api.rescoring.RescorerExtension;
import dev.syrinx.api.rescoring.RescoringServices;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The rescorer {@code ngram}. */
public final class NgramRescorerExtension implements RescorerExtension {
    private static final Option<Path> LM =
            Option.file("lm", "The n-gram: an ARPA file, perhaps gzipped, or a binary one such as G.carpa.");

    @Override
    public String name() {
        return "ngram";
    }

    @Override
    public String summary() {
        return "Scores every path with a back-off n-gram of any order, exactly unless the lattice would explode.";
    }

    @Override
    public List<Option<?>> options() {
        List<Option<?>> options = new ArrayList<>(List.of(LM));
        options.addAll(ExpansionOptions.withDefaultMix(Optional.empty()));
        options.add(ExpansionOptions.ON_DEMAND);
        return List.copyOf(options);
    }

    @Override
    public Rescorer create(Options options, RescoringServices services) {
        return new LanguageModelRescorer(options, services)
                .of(
                        OpenVocabularyNgram.read(options.get(LM), options, services.services()),
                        options.get(ExpansionOptions.ON_DEMAND));
    }
}

package dev.syrinx.cli;

import dev.syrinx.api.RescoringPlan;
import dev.syrinx.api.engine.LatticeInput;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.Decision;
import dev.syrinx.api.report.UsageException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The rescorers, for every command that can apply some to the lattices that it reads. */
final class RescorersFlag {
    private static final String WORD_TABLE = "word-table";

    @Option(
            names = "--with",
            paramLabel = "SPEC",
            description = "A rescorer or language model, such as ngram:lm=FILE. Several are applied in order.")
    private List<String> rescorers = new ArrayList<>();

    List<Spec> specs(LatticeFlags flags) {
        List<Spec> specs = rescorers.stream()
                .map(Spec::parse)
                .map(spec -> withWords(spec, flags.words))
                .toList();
        for (Spec spec : specs) {
            Map<String, String> arguments = spec.arguments();
            if (spec.name().equals("ngram") && arguments.containsKey("order") && !arguments.containsKey("lm")) {
                throw new UsageException("Only an experiment estimates an n-gram from '" + spec + "'. Make one with"
                        + " 'syrinx lm train --order " + arguments.get("order") + " --out LM.arpa TEXT', and give"
                        + " --with ngram:lm=LM.arpa.");
            }
        }
        return specs;
    }

    LatticeInput applyTo(LatticeInput input, LatticeFlags flags) {
        return input.rescoredBy(new RescoringPlan(specs(flags), Decision.BEST_PATH, List.of(), List.of()));
    }

    /** The table of the lattices is that of Kaldi's language models too. */
    private static Spec withWords(Spec spec, @Nullable Path words) {
        boolean readsNgram = spec.name().equals("ngram") || spec.arguments().containsKey("old");
        return words != null && readsNgram && !spec.arguments().containsKey(WORD_TABLE)
                ? spec.with(WORD_TABLE, words)
                : spec;
    }
}

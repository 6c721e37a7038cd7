package dev.syrinx.cli;

import dev.syrinx.api.RescoringPlan;
import dev.syrinx.api.engine.LatticeInput;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.Decision;
import dev.syrinx.api.report.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The rescorers, for every command that can apply some to the lattices that it reads. */
final class RescorersFlag {
    @Option(
            names = "--with",
            paramLabel = "SPEC",
            description = "A rescorer or language model, such as ngram:lm=FILE. Several are applied in order.")
    private List<String> rescorers = new ArrayList<>();

    List<Spec> specs() {
        List<Spec> specs = rescorers.stream().map(Spec::parse).toList();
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

    LatticeInput applyTo(LatticeInput input) {
        return input.rescoredBy(new RescoringPlan(specs(), Decision.BEST_PATH, List.of(), List.of()));
    }
}

package dev.syrinx.cli;

import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.LatticeInput;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.tool.lattice.LatticeTools;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "combine",
        description = "Choose the words with the fewest expected errors under several systems' lattices.")
final class CombineCommand extends EngineCommand {
    @Option(
            names = "--weights",
            paramLabel = "W",
            split = ",",
            description = "How much each system counts, as in 2,1. Default: all alike.")
    private List<Double> weights = new ArrayList<>();

    @Mixin
    private HypothesisOutput output;

    @Parameters(paramLabel = "DIR", arity = "2..*", description = "For each system, a folder or file of its lattices.")
    private List<Path> systems;

    @Mixin
    private LatticeFlags flags;

    @Override
    void run(Engine engine, PrintWriter out) {
        List<Double> shares = MixtureWeights.normalised(
                weights.isEmpty() ? Collections.nCopies(systems.size(), 1.0) : weights, systems.size(), "system");
        List<LatticeInput> inputs = systems.stream()
                .map(system -> engine.openLattices(flags.files(List.of(system), true)))
                .toList();
        output.claim(engine, flags.words);
        List<Transcript> transcripts = engine.tool(LatticeTools.class).combine(inputs, shares);
        engine.writeTranscripts(transcripts, output.file);
        engine.services()
                .reporter()
                .info("Wrote " + output.file + ": " + Listing.count(transcripts.size(), "utterance"));
    }
}

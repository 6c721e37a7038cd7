package dev.syrinx.cli;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.format.GraphModelSource;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.tool.graph.GraphModels;
import dev.syrinx.api.tool.graph.GraphPlan;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name the parts of a model of Kaldi's. */
final class GraphFlags {
    @Option(
            names = "--graph",
            paramLabel = "DIR",
            description = "For Kaldi's models, the folder of HCLG.fst and words.txt.")
    private @Nullable Path graph;

    @Option(
            names = "--feature-config",
            paramLabel = "FILE",
            description = "For Kaldi's models, mfcc.conf or fbank.conf.")
    private @Nullable Path featureConfig;

    @Option(
            names = "--ivector-extractor",
            paramLabel = "DIR",
            description = "For Kaldi's networks, the folder of final.ie.")
    private @Nullable Path ivectorExtractor;

    /** The parts of a model that comes with its graph; empty for one of Syrinx's own. */
    Optional<GraphPlan.Parts> partsOf(Path model, Engine engine) {
        // Syrinx's own models are told apart without starting the plugin.
        boolean possible = Files.isRegularFile(model)
                ? !engine.isModel(model)
                : Files.isDirectory(model) || engine.services().has(GraphModelSource.class, model.toString());
        if (possible && engine.tool(GraphModels.class).isModel(model)) {
            return Optional.of(new GraphPlan.Parts(
                    model,
                    Optional.ofNullable(graph),
                    Optional.ofNullable(featureConfig),
                    Optional.ofNullable(ivectorExtractor)));
        }
        if (graph != null || featureConfig != null || ivectorExtractor != null) {
            throw new UsageException("--graph, --feature-config and --ivector-extractor go with a folder that holds"
                    + " Kaldi's final.mdl, and " + model + " is none.");
        }
        return Optional.empty();
    }
}

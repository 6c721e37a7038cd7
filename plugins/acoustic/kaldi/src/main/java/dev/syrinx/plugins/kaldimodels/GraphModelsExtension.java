package dev.syrinx.plugins.kaldimodels;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.ToolExtension;
import dev.syrinx.api.tool.graph.GraphModels;
import dev.syrinx.api.tool.graph.GraphPlan;
import java.nio.file.Path;
import org.pf4j.Extension;

/** Supplies {@link GraphModels}. */
@Extension
public final class GraphModelsExtension implements ToolExtension<GraphModels> {
    @Override
    public String name() {
        return "graphmodels";
    }

    @Override
    public String summary() {
        return "Decodes and transcribes with Kaldi's and Vosk's models.";
    }

    @Override
    public Class<GraphModels> type() {
        return GraphModels.class;
    }

    @Override
    public GraphModels create(Engine engine) {
        return new GraphModels() {
            @Override
            public boolean isModel(Path model) {
                return new ModelFolders(engine.services()).holds(model);
            }

            @Override
            public Search open(GraphPlan plan) {
                return new GraphRecogniser(engine, plan);
            }
        };
    }
}

package dev.syrinx.plugins.g2p;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.ToolExtension;
import dev.syrinx.api.job.WorkerThreads;
import dev.syrinx.api.tool.g2p.G2p;
import org.pf4j.Extension;

/** Supplies {@link G2p}. */
@Extension
public final class G2pToolExtension implements ToolExtension<G2p> {
    @Override
    public String name() {
        return "g2p";
    }

    @Override
    public String summary() {
        return "Guesses pronunciations from spelling.";
    }

    @Override
    public Class<G2p> type() {
        return G2p.class;
    }

    @Override
    public G2p create(Engine engine) {
        return new G2pTool(
                engine.services(), new WorkerThreads(engine.settings().threads()));
    }
}

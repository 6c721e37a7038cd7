package dev.syrinx.api.tool.graph;

import dev.syrinx.api.Recognition;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.Transcriber;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.model.Model;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Runs models that come with their search graph: Kaldi's and Vosk's, and the bundled {@code en-us-tdnn}. They have no
 * lexicon or tree to train or align with, so they are no {@link Model}. Thread-safe.
 *
 * <pre>{@code
 * Transcriber english = syrinx.tool(GraphModels.class).open(GraphPlan.of("en-us-tdnn"));
 * }</pre>
 */
public interface GraphModels {
    /** Whether a path is the folder, zip or {@code final.mdl} of such a model, or the name of a bundled one. */
    boolean isModel(Path model);

    /** Reads a model, so that whatever is not supported is named before any audio is read. */
    Search open(GraphPlan plan);

    /** A model that is ready. All its threads and live streams share one copy. */
    interface Search extends Transcriber {
        /**
         * Decodes each utterance whole, on the engine's executor.
         *
         * @param lattices as for {@link Syrinx#decode(DecodingPlan, Model, Corpus, Consumer)}. They have transition
         *     ids.
         */
        Recognition decode(Corpus corpus, Consumer<Lattice> lattices);

        /**
         * Where the plan's language model does not suit the graph, as in words that it lacks. The first use reports
         * them.
         */
        List<String> warnings();
    }
}

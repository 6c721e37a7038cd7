package dev.syrinx.core.search.rescoring;

import dev.syrinx.api.extension.Option;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The options that every language model has as a rescorer. */
final class ExpansionOptions {
    static final Option<Optional<String>> COLUMN = Option.text(
                    "column", "The column to replace or add; auto is lm, or with mix the model's name.")
            .optional("auto");
    static final Option<Optional<Path>> OLD = Option.file(
                    "old", "The first pass's n-gram. Its scores are taken out of the column, and the rest stays.")
            .optional("none");
    static final Option<Optional<Path>> WORD_TABLE = Option.file(
                    "word-table", "The words.txt of Kaldi's G.fst or G.carpa; auto is --words, or one beside them.")
            .optional("auto");
    static final Option<Optional<Double>> MIX = Option.real(
                    "mix", 0, 1, "Keep the model that is there, and give the new one this share of the LM scale.")
            .optional("none");
    /** Empty for auto, and empty within for none. */
    static final Option<Optional<Optional<Double>>> BEAM = Option.real(
                    "beam",
                    0,
                    1e9,
                    "Expand only the paths that promise to score within this of the best; auto prunes only on demand.")
            .optional("none")
            .optional("auto");
    /** Empty for auto, and empty within for all. */
    static final Option<Optional<Optional<Integer>>> HISTORY = Option.integer(
                    "history", 0, 1000, "On demand, merge the paths that meet after this many words in common.")
            .optional("all")
            .optional("auto");

    static final Option<Optional<Integer>> MAX_ARCS = Option.integer(
                    "max-arcs",
                    1,
                    1 << 29,
                    "Prune a lattice that would grow beyond this; auto is 500,000, or 4 times its size.")
            .optional("auto");
    static final Option<Integer> BATCH = Option.integer("batch", 1, 1 << 20, "On demand, the most queries in a batch.")
            .byDefault(256);
    /** Only for models that can also be expanded exactly. */
    static final Option<Optional<Boolean>> ON_DEMAND = Option.flag(
                    "on-demand",
                    "Ask only about promising paths; auto does if every history has its own state, or history is set.")
            .optional("auto");

    private ExpansionOptions() {}

    static List<Option<?>> withDefaultMix(Optional<Double> mix) {
        return List.of(COLUMN, OLD, WORD_TABLE, MIX.byDefault(mix), BEAM, HISTORY, MAX_ARCS, BATCH);
    }
}

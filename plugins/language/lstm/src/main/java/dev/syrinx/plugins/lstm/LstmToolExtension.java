package dev.syrinx.plugins.lstm;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.ToolExtension;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.tool.lm.Lstm;
import java.util.List;
import java.util.Optional;
import org.pf4j.Extension;

/** Supplies {@link Lstm}, and declares the options of training. */
@Extension
public final class LstmToolExtension implements ToolExtension<Lstm> {
    static final Option<Optional<Integer>> WIDTH = Option.integer(
                    "width", 8, 4096, "The cells of the LSTM layer; auto follows the amount of text.")
            .optional("auto");
    static final Option<Optional<Integer>> EMBEDDING = Option.integer(
                    "embedding", 4, 2048, "The size of a word's vector; auto is half the width.")
            .optional("auto");
    static final Option<Integer> MOST_WORDS = Option.integer(
                    "most-words", 2, 250_000, "The most words with a vector of their own. Rarer ones share one.")
            .byDefault(60_000);
    static final Option<Optional<Integer>> EPOCHS = Option.integer(
                    "epochs", 1, 1000, "The most passes over the text; auto is fewer for more text.")
            .optional("auto");
    static final Option<Double> RATE = Option.real("learning-rate", 1e-6, 1e6, "AdamW's highest learning rate.")
            .byDefault(0.006);
    static final Option<Double> WEIGHT_DECAY =
            Option.real("weight-decay", 0, 10, "AdamW's weight decay.").byDefault(0.1);
    static final Option<Double> DROPOUT = Option.real("dropout", 0, 0.9, "The share of values that training drops.")
            .byDefault(0.15);
    static final Option<Integer> SHARDS = Option.integer(
                    "shards",
                    1,
                    256,
                    "The parts of a batch, of about 1,000 words each, and so the most threads that help.")
            .byDefault(2);
    static final Option<Integer> SEED = Option.integer(
                    "seed", 0, Integer.MAX_VALUE, "Seeds the first weights and dropout.")
            .byDefault(0);

    @Override
    public String name() {
        return Lstm.NAME;
    }

    @Override
    public String summary() {
        return "Trains and measures LSTM language models. The options are those of 'lm train --kind lstm'.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(WIDTH, EMBEDDING, MOST_WORDS, EPOCHS, RATE, WEIGHT_DECAY, DROPOUT, SHARDS, SEED);
    }

    @Override
    public Class<Lstm> type() {
        return Lstm.class;
    }

    @Override
    public Lstm create(Engine engine) {
        return new LstmTool(engine, this);
    }
}

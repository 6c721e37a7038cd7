package dev.syrinx.plugins.lstm;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.lm.OnDemandModel;
import dev.syrinx.api.rescoring.OnDemandExtension;
import dev.syrinx.api.tool.lm.Lstm;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pf4j.Extension;

/** Rescores lattices and N-best lists with an LSTM, on demand. */
@Extension
public final class LstmRescorer implements OnDemandExtension {
    private static final Option<Path> LM = Option.file("lm", "The model, from 'syrinx lm train --kind lstm'.");

    @Override
    public String name() {
        return Lstm.NAME;
    }

    @Override
    public String summary() {
        return "An LSTM language model, mixed with the one that is there.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(LM);
    }

    @Override
    public Optional<Double> defaultMix() {
        return Optional.of(0.7);
    }

    @Override
    public OnDemandModel<?> create(Options options, Services services) {
        return new LstmModel(LstmFile.read(options.get(LM)), services.kernels(), services.reporter());
    }
}

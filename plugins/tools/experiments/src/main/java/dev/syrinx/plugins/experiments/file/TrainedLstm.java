package dev.syrinx.plugins.experiments.file;

import dev.syrinx.api.engine.ToolExtension;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.tool.lm.Lstm;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** In an experiment, {@code lstm} without {@code lm=} asks for an LSTM to be trained on the LM text. */
public final class TrainedLstm {
    private static final String FILE = "lm";

    private TrainedLstm() {}

    /** Returns the options of the training that a rescorer needs, all spelled out, or empty if it needs none. */
    public static Optional<Spec> askedFor(Spec spec, Services services) {
        return spec.name().equals(Lstm.NAME) && !spec.arguments().containsKey(FILE)
                ? Optional.of(services.configure(ToolExtension.class, part(spec, true, services))
                        .options()
                        .spec())
                : Optional.empty();
    }

    /** The spec that uses the trained file. */
    public static Spec using(Spec spec, Path model, Services services) {
        return part(spec, false, services).with(FILE, model);
    }

    private static Spec part(Spec spec, boolean forTraining, Services services) {
        NamedExtension tool =
                services.configure(ToolExtension.class, Spec.named(Lstm.NAME)).extension();
        List<String> ofTraining = tool.options().stream().map(Option::name).toList();
        Map<String, String> arguments = new LinkedHashMap<>(spec.arguments());
        arguments.keySet().removeIf(key -> forTraining != ofTraining.contains(key));
        return new Spec(Lstm.NAME, arguments);
    }
}

package dev.syrinx.plugins.experiments.file;

import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.NgramReader;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.tool.lm.Smoothing;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** In an experiment, {@code ngram:order=N} without {@code lm=} asks for an n-gram to be estimated from the LM text. */
public record EstimatedNgram(int order, Smoothing smoothing, double pruning) {
    private static final String NAME = "ngram";
    private static final String FILE = "lm";
    private static final Option<Integer> ORDER = Option.integer(
                    "order", 1, NgramReader.MAX_ORDER, "Words in an n-gram.")
            .byDefault(3);
    private static final Option<Smoothing> SMOOTHING =
            Option.choice("smoothing", Smoothing.class, "The method.").byDefault(Smoothing.KNESER_NEY);
    private static final Option<Double> PRUNE = Option.real(
                    "prune", 0, 1, "The threshold of pruning by relative entropy.")
            .byDefault(0.0);
    private static final List<Option<?>> OPTIONS = List.of(ORDER, SMOOTHING, PRUNE);

    private record Declaration(String name, String summary, List<Option<?>> options) implements NamedExtension {}

    /** Returns the n-gram that a language model or rescorer needs estimated, or empty if it needs none. */
    public static Optional<EstimatedNgram> askedFor(Spec spec) {
        if (!spec.name().equals(NAME) || spec.arguments().containsKey(FILE)) {
            return Optional.empty();
        }
        Options options = Options.of(new Declaration(NAME, "", OPTIONS), part(spec, true));
        return Optional.of(new EstimatedNgram(options.get(ORDER), options.get(SMOOTHING), options.get(PRUNE)));
    }

    /** The spec that uses the estimated file. */
    public static Spec using(Spec spec, Path arpa) {
        return part(spec, false).with(FILE, arpa);
    }

    /** Finds a misspelt option, among these and the extension's own. */
    static void checkNames(Spec spec, NamedExtension extension) {
        List<String> names = Stream.concat(OPTIONS.stream(), extension.options().stream())
                .map(Option::name)
                .toList();
        for (String key : spec.arguments().keySet()) {
            if (!names.contains(key)) {
                throw UsageException.unknown(NAME + " option", key, names);
            }
        }
    }

    private static Spec part(Spec spec, boolean forEstimating) {
        Map<String, String> arguments = new LinkedHashMap<>(spec.arguments());
        arguments
                .keySet()
                .removeIf(key ->
                        forEstimating != OPTIONS.stream().map(Option::name).anyMatch(key::equals));
        return new Spec(NAME, arguments);
    }
}

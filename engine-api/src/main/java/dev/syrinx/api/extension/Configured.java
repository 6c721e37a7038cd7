package dev.syrinx.api.extension;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * An extension with the options that the user gave it.
 *
 * @param <E> the kind of extension
 */
public record Configured<E extends NamedExtension>(E extension, Options options) {
    /** The spec with every option spelled out, and each file that it names replaced. */
    public Spec withFiles(UnaryOperator<Path> replacement) {
        Spec spec = options.spec();
        for (Option<?> option : extension.options()) {
            Optional<Path> file =
                    option.fileIn(Objects.requireNonNull(spec.arguments().get(option.name())));
            spec = file.isPresent() ? spec.with(option.name(), replacement.apply(file.get())) : spec;
        }
        return spec;
    }
}

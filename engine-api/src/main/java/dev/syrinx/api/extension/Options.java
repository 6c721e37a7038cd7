package dev.syrinx.api.extension;

import dev.syrinx.api.report.UsageException;
import java.util.List;
import java.util.Optional;

/** The checked value of every option of one extension. Immutable. */
public final class Options {
    private final Spec complete;

    private Options(Spec complete) {
        this.complete = complete;
    }

    /** Checks what the user wrote against the declarations, or throws a {@link UsageException}. */
    public static Options of(NamedExtension extension, Spec spec) {
        List<String> names = extension.options().stream().map(Option::name).toList();
        for (String key : spec.arguments().keySet()) {
            if (!names.contains(key)) {
                throw UsageException.unknown(extension.name() + " option", key, names);
            }
        }
        Spec complete = Spec.named(extension.name());
        for (Option<?> option : extension.options()) {
            String text = Optional.ofNullable(spec.arguments().get(option.name()))
                    .or(option::defaultText)
                    .orElseThrow(() ->
                            new UsageException("'" + extension.name() + "' needs the option '" + option.name() + "' ("
                                    + option.type() + "). Write " + extension.name() + ":" + option.name() + "=..."));
            complete = complete.with(option.name(), option.normalise(text));
        }
        return new Options(complete);
    }

    /** The value of an option that the extension declared. Read it once, outside loops. */
    public <T> T get(Option<T> option) {
        String text = complete.arguments().get(option.name());
        if (text == null) {
            throw new IllegalArgumentException(complete.name() + " does not declare the option " + option.name());
        }
        return option.parse(text);
    }

    /** The spec with every option spelled out, so that it keeps its meaning if a default changes. */
    public Spec spec() {
        return complete;
    }
}

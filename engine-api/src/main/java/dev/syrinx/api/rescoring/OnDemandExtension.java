package dev.syrinx.api.rescoring;

import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.lm.OnDemandModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A kind of {@link OnDemandModel}, chosen with {@code rescore --with}. The engine adds the options that all language
 * models have there, such as {@code column}, {@code old}, {@code mix}, {@code beam} and {@code history}. An experiment
 * fills in {@link RescorerOptions} as it does for a rescorer.
 */
public interface OnDemandExtension extends NamedExtension {
    /** Opens the model. The engine closes it after the last lattice. */
    OnDemandModel<?> create(Options options, Services services);

    /** The default of {@code mix}: its share, from 0 to 1, beside the lattice's own model. Empty to replace that. */
    default Optional<Double> defaultMix() {
        return Optional.empty();
    }

    /** As {@link RescorerExtension#furtherFiles}. */
    default List<Path> furtherFiles(Options options) {
        return List.of();
    }
}

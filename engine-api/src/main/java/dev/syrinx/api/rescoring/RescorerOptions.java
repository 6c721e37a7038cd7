package dev.syrinx.api.rescoring;

import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import java.util.stream.Stream;

/** The options of a rescorer that an experiment fills in. */
public final class RescorerOptions {
    /** The option by which a rescorer asks for audio. Each set's own corpus is filled in. */
    public static final String CORPUS = "corpus";

    /** The option for the folder that a rescorer works in. It is relative to the experiment file, even by default. */
    public static final String FOLDER = "folder";

    private RescorerOptions() {}

    /** Whether a rescorer has an option of this name. */
    public static boolean declares(Spec rescorer, String name, Services services) {
        return Stream.of(RescorerExtension.class, OnDemandExtension.class)
                .<NamedExtension>flatMap(kind -> services.extensions(kind).stream())
                .filter(extension -> extension.name().equals(rescorer.name()))
                .flatMap(extension -> extension.options().stream())
                .anyMatch(option -> option.name().equals(name));
    }
}

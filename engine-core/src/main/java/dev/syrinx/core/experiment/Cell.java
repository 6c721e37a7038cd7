package dev.syrinx.core.experiment;

import dev.syrinx.api.AdaptationPlan;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.Decision;
import dev.syrinx.api.rescoring.RescorerExtension;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One system under one condition, with its chains expanded and the grid's options applied.
 *
 * @param values one for each axis, as written; empty where an option's axis does not apply
 * @param condition stages on the audio of dev and test
 * @param trainCondition stages on the audio that is trained on
 */
public record Cell(
        List<String> values,
        Chain frontEnd,
        Chain units,
        Spec decoder,
        AdaptationPlan adaptation,
        Spec languageModel,
        List<Spec> rescorers,
        Decision decision,
        List<Spec> condition,
        List<Spec> trainCondition) {
    /** The option by which a rescorer asks for audio. Each set's own corpus is filled in. */
    public static final String CORPUS = "corpus";

    /** The option for the folder that a rescorer works in. It is relative to the experiment file, even by default. */
    static final String FOLDER = "folder";

    /** Whether a rescorer has an option of this name. */
    public static boolean declares(Spec rescorer, String name, Services services) {
        return services.extensions(RescorerExtension.class).stream()
                .filter(extension -> extension.name().equals(rescorer.name()))
                .flatMap(extension -> extension.options().stream())
                .anyMatch(option -> option.name().equals(name));
    }

    /** The values in a few words. */
    public String label() {
        return label(values);
    }

    static String label(List<String> values) {
        String label = values.stream().filter(value -> !value.isEmpty()).collect(Collectors.joining(", "));
        return label.isEmpty() ? "defaults" : label;
    }
}

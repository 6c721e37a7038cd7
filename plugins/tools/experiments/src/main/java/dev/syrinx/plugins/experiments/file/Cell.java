package dev.syrinx.plugins.experiments.file;

import dev.syrinx.api.AdaptationPlan;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.Decision;
import dev.syrinx.api.tool.lm.Lstm;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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

    /** No decoder searches with an LSTM. As the language model, it stands for a bigram and a last rescorer. */
    public Cell {
        if (languageModel.name().equals(Lstm.NAME)) {
            rescorers =
                    Stream.concat(rescorers.stream(), Stream.of(languageModel)).toList();
            languageModel = Spec.parse("ngram:order=2");
        }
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

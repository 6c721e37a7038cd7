package dev.syrinx.api;

import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.report.UsageException;
import java.util.List;

/**
 * How decoding adapts to each speaker. A round adapts the model to the words of the pass before, and decodes again.
 *
 * @param adapters applied after those that the model was trained with
 * @param rounds 0 turns off the model's own adapters too
 */
public record AdaptationPlan(List<Spec> adapters, int rounds) {
    /** What the model was trained for, which may be nothing. */
    public static final AdaptationPlan USUAL = new AdaptationPlan(List.of(), 2);

    public static final AdaptationPlan NONE = new AdaptationPlan(List.of(), 0);

    public AdaptationPlan {
        adapters = List.copyOf(adapters);
        if (rounds < 0) {
            throw new UsageException("The number of rounds of adaptation cannot be negative.");
        }
    }

    /** The plan that a user wrote: {@code auto}, {@code none}, or a chain of further adapters. */
    public static AdaptationPlan of(Chain written) {
        return switch (written.toString()) {
            case "auto" -> USUAL;
            case "none" -> NONE;
            default -> new AdaptationPlan(written.specs(), USUAL.rounds);
        };
    }
}

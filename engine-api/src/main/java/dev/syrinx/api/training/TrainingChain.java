package dev.syrinx.api.training;

import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.training.ModelOutline.Trait;
import java.util.stream.Stream;

/** Expands and checks chains of {@linkplain TrainingStage training stages}. */
public final class TrainingChain {
    private TrainingChain() {}

    /**
     * The chain that is meant when there is no model to start from. The first stage stands for its usual chain if it is
     * alone or needs a model, as in {@code sat+mmi}.
     */
    public static Chain expand(Chain given, Services services) {
        Chain written = withoutPresets(given, services);
        Spec first = written.specs().get(0);
        TrainingStage stage = services.configure(TrainingStage.class, first).extension();
        if (written.specs().size() > 1 && !stage.needsModel()) {
            return written;
        }
        return new Chain(Stream.concat(
                        stage.usualChain(first).specs().stream(),
                        written.specs().stream().skip(1))
                .toList());
    }

    /** Replaces each {@link TrainingPreset} by its stages. */
    public static Chain withoutPresets(Chain written, Services services) {
        return new Chain(written.specs().stream()
                .flatMap(spec ->
                        services.configure(TrainingStage.class, spec).extension() instanceof TrainingPreset preset
                                ? preset.stages().specs().stream()
                                : Stream.of(spec))
                .toList());
    }

    /**
     * The outline of what an expanded chain will make, or a {@link UsageException} if one of its stages cannot work.
     */
    public static ModelOutline outline(Chain chain, ModelOutline start, Services services) {
        ModelOutline outline = start;
        for (Spec spec : chain.specs()) {
            Configured<TrainingStage> configured = services.configure(TrainingStage.class, spec);
            TrainingStage stage = configured.extension();
            if (stage.needsModel()) {
                outline.refuse(
                        Trait.NO_MODEL,
                        "'" + spec.name() + "' needs a model to start from. Put another stage before it, such as"
                                + " monophone, or give --from MODEL.");
            }
            if (stage.needsModel() && !stage.worksFromAudioAlone()) {
                outline.refuse(
                        Trait.NO_WORDS,
                        "'" + spec.name() + "' aligns transcripts, and the model before it knows only its own units."
                                + " Put a stage that learns words between them, such as discovered.");
            }
            outline = stage.outline(configured.options(), outline, services).with(Trait.NO_MODEL, false);
        }
        return outline;
    }
}

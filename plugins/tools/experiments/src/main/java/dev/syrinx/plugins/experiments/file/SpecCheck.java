package dev.syrinx.plugins.experiments.file;

import dev.syrinx.api.AdaptationPlan;
import dev.syrinx.api.decoding.DecoderExtension;
import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.engine.FrontEnds;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEndPreset;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.rescoring.RescorerExtension;
import dev.syrinx.api.rescoring.RescorerOptions;
import dev.syrinx.api.tool.lm.Lstm;
import dev.syrinx.api.training.Adapter;
import dev.syrinx.api.training.TrainingChain;
import dev.syrinx.api.training.TrainingStage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Expands and checks the value of an axis, and makes the files that it names relative to the experiment file. */
record SpecCheck(Path base, Services services, FrontEnds frontEnds) {
    /** Not a rescorer: it ends the chain with minimum Bayes risk decoding. */
    static final Spec MBR = Spec.named("mbr");

    /** As a condition of training, it stands for that of the test. */
    static final Spec SAME = Spec.named("same");

    private static final Set<String> NOTHING = Set.of("none", "clean");

    static Path existing(Path base, Path path) {
        Path resolved = base.resolve(path).normalize();
        if (!Files.exists(resolved)) {
            throw new UsageException("There is no " + resolved + ". Paths are relative to the experiment file.");
        }
        return resolved;
    }

    /** The specs that a value stands for. Their files are as written. */
    List<Spec> expand(Axis axis, Chain written) {
        Spec first = written.specs().get(0);
        boolean alone = written.specs().size() == 1;
        if (!alone && (axis == Axis.DECODER || axis == Axis.LM)) {
            throw new UsageException("'" + written + "' is a chain, and one name is needed here.");
        }
        return switch (axis) {
            case FRONTEND ->
                frontEnds
                        .expand(new Chain(written.specs().stream()
                                .map(this::withPresetFiles)
                                .toList()))
                        .specs();
            case UNITS -> TrainingChain.expand(written, services).specs();
            case DECODER -> written.specs();
            case ADAPT -> AdaptationPlan.of(written).adapters();
            case LM -> List.of(NOTHING.contains(first.name()) ? Spec.named("loop") : first);
            case RESCORE, CONDITION, TRAIN_CONDITION ->
                written.specs().stream()
                        .filter(spec -> !NOTHING.contains(spec.toString()))
                        .toList();
        };
    }

    boolean accepts(Axis axis, List<Spec> specs) {
        try {
            return resolve(axis, specs).size() == specs.size();
        } catch (SyrinxException e) {
            return false;
        }
    }

    /** Checks expanded specs, and resolves their files. */
    List<Spec> resolve(Axis axis, List<Spec> specs) {
        List<Spec> resolved = specs.stream().map(spec -> resolve(axis, spec)).toList();
        if (axis == Axis.FRONTEND) {
            frontEnds.checkOrder(new Chain(resolved));
        }
        if (axis == Axis.RESCORE && specs.contains(MBR) && specs.indexOf(MBR) < specs.size() - 1) {
            throw new UsageException("'mbr' chooses the words, so it must come last.");
        }
        return resolved;
    }

    private Spec resolve(Axis axis, Spec spec) {
        return switch (axis) {
            case FRONTEND -> withFiles(FrontEndStage.class, spec, spec);
            case UNITS -> withFiles(TrainingStage.class, spec, spec);
            case DECODER -> withFiles(DecoderExtension.class, spec, spec);
            case ADAPT -> withFiles(Adapter.class, spec, spec);
            case LM ->
                spec.name().equals(Lstm.NAME)
                        ? rescorer(spec)
                        : withFiles(LanguageModelExtension.class, spec, completed(LanguageModelExtension.class, spec));
            case RESCORE -> spec.equals(MBR) ? spec : rescorer(spec);
            case CONDITION -> {
                Spec resolved = withFiles(FrontEndStage.class, spec, spec);
                frontEnds.checkCondition(resolved);
                yield resolved;
            }
            case TRAIN_CONDITION -> spec.equals(SAME) ? spec : resolve(Axis.CONDITION, spec);
        };
    }

    private Spec rescorer(Spec spec) {
        if (spec.arguments().containsKey(RescorerOptions.CORPUS)
                && RescorerOptions.declares(spec, RescorerOptions.CORPUS, services)) {
            throw new UsageException("In an experiment, '" + spec.name() + "' is given the audio of dev and of each"
                    + " test set in turn. Remove its option '" + RescorerOptions.CORPUS + "'.");
        }
        Spec resolved = withFiles(RescorerExtension.class, spec, completed(RescorerExtension.class, spec));
        if (!RescorerOptions.declares(spec, RescorerOptions.FOLDER, services)) {
            return resolved;
        }
        Path folder = Path.of(spec.arguments().getOrDefault(RescorerOptions.FOLDER, ""));
        return resolved.with(RescorerOptions.FOLDER, existing(base.toAbsolutePath(), folder));
    }

    /** The spec with stand-ins for the files that the runner supplies. */
    private Spec completed(Class<? extends NamedExtension> kind, Spec spec) {
        Optional<? extends NamedExtension> extension = services.extensions(kind).stream()
                .filter(e -> e.name().equals(spec.name()))
                .findFirst();
        if (extension.isPresent() && EstimatedNgram.askedFor(spec).isPresent()) {
            EstimatedNgram.checkNames(spec, extension.get());
            return EstimatedNgram.using(spec, Path.of("."));
        }
        if (TrainedLstm.askedFor(spec, services).isPresent()) {
            return TrainedLstm.using(spec, Path.of("."), services);
        }
        return RescorerOptions.declares(spec, RescorerOptions.CORPUS, services)
                ? spec.with(RescorerOptions.CORPUS, ".")
                : spec;
    }

    private Spec withPresetFiles(Spec spec) {
        boolean preset = services.extensions(FrontEndPreset.class).stream()
                .anyMatch(e -> e.name().equals(spec.name()));
        return preset ? withFiles(FrontEndPreset.class, spec, spec) : spec;
    }

    /** Checks {@code complete}, and returns {@code written} with its own files resolved. */
    private Spec withFiles(Class<? extends NamedExtension> kind, Spec written, Spec complete) {
        Spec resolved = services.configure(kind, complete).withFiles(path -> existing(base, path));
        Map<String, String> arguments = new LinkedHashMap<>(written.arguments());
        arguments.replaceAll((key, value) -> resolved.arguments().getOrDefault(key, value));
        return new Spec(written.name(), arguments);
    }
}

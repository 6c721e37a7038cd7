package dev.syrinx.core.features.stored;

import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.format.StoredFeatures;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.frontend.FrontEndPreset;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * A point in a front end at which ready-made features could enter.
 *
 * @param stages how many lie before it
 * @param shape what those give
 */
record Junction(int stages, String lastStage, FrameShape shape) {
    private static final int PROBE_SECONDS = 3;
    private static final double PROBE_AMPLITUDE = 1000;

    /** Stages do not declare what they give, so it is found by putting noise through them. */
    static List<Junction> allOf(FrontEnd frontEnd, Services services) {
        List<Junction> junctions = new ArrayList<>();
        Features features = null;
        for (int stages = 1; stages <= frontEnd.links().size(); stages++) {
            FrontEnd.Link link = frontEnd.links().get(stages - 1);
            Configured<FrontEndStage> stage = services.configure(FrontEndStage.class, link.spec());
            Processor processor = stage.extension().create(stage.options(), new BinaryReader(link.learned()), services);
            if (processor instanceof Processor.Analysis analysis) {
                features = analysis.apply(noise(frontEnd.sampleRate()), Speaker.UNADAPTED);
            } else if (features != null && processor instanceof Processor.OnFeatures transform) {
                Speaker speaker = transform instanceof Processor.PerSpeaker own
                        ? own.adapt(Speaker.UNADAPTED, List.of(features))
                        : Speaker.UNADAPTED;
                features = transform.apply(features, speaker);
            }
            if (features != null) {
                Optional<String> kind = kindOf(frontEnd.first(stages).chain(), services);
                junctions.add(new Junction(stages, link.spec().name(), FrameShape.of(features, kind)));
            }
        }
        return junctions;
    }

    /** The one after the first stage of a name. */
    static Junction after(String stage, List<Junction> junctions) {
        return junctions.stream()
                .filter(junction -> junction.lastStage.equals(stage))
                .findFirst()
                .orElseThrow(() -> new UsageException("The model's front end has no stage '" + stage
                        + "' that gives features. " + choices(junctions)));
    }

    /** The one whose kind some features have. A dimension alone shows nothing: normalising does not change it. */
    static Junction shownBy(StoredFeatures features, List<Junction> junctions) {
        return junctions.stream()
                .filter(junction -> features.kind().isPresent()
                        && junction.shape.kind().equals(features.kind())
                        && junction.shape.dimension() == features.dimension())
                .findFirst()
                .orElseThrow(() -> new UsageException("The model's front end starts from audio, and nothing shows that"
                        + " these features, " + FrameShape.of(features)
                        + ", came from it. If they did, say after which stage. " + choices(junctions)));
    }

    private static String choices(List<Junction> junctions) {
        return junctions.stream()
                .map(junction -> "\n  --features-after " + junction.lastStage + ": " + junction.shape)
                .collect(Collectors.joining("", "The choices are:", ""));
    }

    private static Optional<String> kindOf(Chain stages, Services services) {
        return services.extensions(FrontEndPreset.class).stream()
                .flatMap(preset -> preset.kindOf(stages).stream())
                .findFirst();
    }

    private static Audio noise(int sampleRate) {
        Random random = new Random(0);
        float[] samples = new float[PROBE_SECONDS * sampleRate];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (PROBE_AMPLITUDE * random.nextGaussian());
        }
        return new Audio(samples, sampleRate);
    }
}

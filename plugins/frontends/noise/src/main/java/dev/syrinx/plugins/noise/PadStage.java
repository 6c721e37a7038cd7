package dev.syrinx.plugins.noise;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.signal.Audio;
import java.util.List;
import org.pf4j.Extension;

/** Gives trimmed recordings the pauses that a noise estimate or an endpointer needs. */
@Extension
public final class PadStage implements FrontEndStage {
    private static final Option<Double> BEFORE_MS =
            Option.real("before-ms", 0, 10_000, "Silence before the audio.").byDefault(300.0);
    private static final Option<Double> AFTER_MS =
            Option.real("after-ms", 0, 10_000, "Silence after it.").byDefault(300.0);

    @Override
    public String name() {
        return "pad";
    }

    @Override
    public String summary() {
        return "Adds digital silence at both ends, for a later stage to fill with noise.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(BEFORE_MS, AFTER_MS);
    }

    @Override
    public Processor create(Options options, BinaryReader learned, Services services) {
        return (Processor.OnAudio) (audio, speaker) -> {
            int before = (int) Math.round(options.get(BEFORE_MS) / 1000 * audio.sampleRate());
            int after = (int) Math.round(options.get(AFTER_MS) / 1000 * audio.sampleRate());
            float[] padded = new float[before + audio.samples().length + after];
            System.arraycopy(audio.samples(), 0, padded, before, audio.samples().length);
            return new Audio(padded, audio.sampleRate(), audio.startSeconds());
        };
    }
}

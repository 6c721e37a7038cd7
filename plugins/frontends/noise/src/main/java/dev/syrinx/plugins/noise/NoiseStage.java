package dev.syrinx.plugins.noise;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.io.BinaryReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pf4j.Extension;

/** Adds white or recorded noise at a level set by the speech of each utterance. */
@Extension
public final class NoiseStage implements FrontEndStage {
    private static final Option<Double> SNR =
            Option.real("snr", -50, 100, "Decibels by which the speech, without its pauses, is above the noise.");
    private static final Option<Optional<Path>> FILE =
            Option.file("file", "A recording of the noise, which is looped.").optional("white");
    private static final Option<Integer> SEED = Option.integer(
                    "seed", 0, Integer.MAX_VALUE, "Another seed gives each utterance another stretch of noise.")
            .byDefault(0);
    private static final Option<Double> PAD_MS = Option.real(
                    "pad-ms", 0, 10_000, "Noise alone at each end. Times then count from its beginning.")
            .byDefault(0.0);

    @Override
    public String name() {
        return "noise";
    }

    @Override
    public String summary() {
        return "Adds white or recorded noise at a signal-to-noise ratio.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(SNR, FILE, SEED, PAD_MS);
    }

    @Override
    public Processor create(Options options, BinaryReader learned, Services services) {
        Noise noise = options.get(FILE)
                .<Noise>map(file -> new RecordedNoise(file, services))
                .orElse(Noise.WHITE);
        return new Mixer(noise, options.get(SNR), options.get(SEED), options.get(PAD_MS));
    }
}

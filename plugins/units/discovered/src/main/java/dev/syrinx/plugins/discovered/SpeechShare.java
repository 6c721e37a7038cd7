package dev.syrinx.plugins.discovered;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.Bootstrap;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.frontend.Survey;
import dev.syrinx.api.frontend.UtteranceSum;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.training.Trainer;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.pf4j.Extension;

/** Finds the share of a corpus that is speech, by the energy of its frames. */
@Extension
public final class SpeechShare implements Survey<SpeechShare.FrameCounts> {
    private static final String NAME = "speech-share";

    /** Its last value is the log energy. */
    private static final Chain ENERGY = Chain.parse("mfcc:cepstra=1,energy=log+none");

    /** Speech begins this far up the range from an utterance's quietest frames to its loudest. */
    private static final double HEIGHT = 0.25;

    /** Shorter gaps, such as the closure of a stop, belong to the speech around them. */
    private static final int LEAST_PAUSE_FRAMES = 15;

    static double of(Trainer trainer) {
        FittingData data = trainer.features(trainer.fit(ENERGY));
        FrameCounts counts = data.only(EvenSample.of(data.utterances(), ThresholdCalibration.SAMPLE_UTTERANCES))
                .survey(new SpeechShare(), Spec.named(NAME), Optional.empty(), trainer.services());
        return (double) counts.speech / Math.max(1, counts.all);
    }

    static int speechFrames(float[] energies) {
        float[] sorted = energies.clone();
        Arrays.sort(sorted);
        int margin = sorted.length / 20;
        double least = (1 - HEIGHT) * sorted[margin] + HEIGHT * sorted[sorted.length - 1 - margin];
        int speech = 0;
        for (int frame = 0, last = -LEAST_PAUSE_FRAMES - 1; frame < energies.length; frame++) {
            if (energies[frame] >= least) {
                speech += frame - last <= LEAST_PAUSE_FRAMES ? frame - last : 1;
                last = frame;
            }
        }
        return speech;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "Counts the frames that are loud enough to be speech.";
    }

    @Override
    public Supplier<FrameCounts> prepare(Options options, int dimension, Services services) {
        return FrameCounts::new;
    }

    /** The frames of speech, and all frames. */
    static final class FrameCounts implements UtteranceSum<FrameCounts> {
        private long speech;
        private long all;

        @Override
        public void add(Utterance utterance, Features features, Optional<Bootstrap> alignment) {
            float[] energies = new float[features.frames()];
            for (int frame = 0; frame < energies.length; frame++) {
                energies[frame] = features.get(frame, features.dimension() - 1);
            }
            speech += speechFrames(energies);
            all += energies.length;
        }

        @Override
        public void merge(FrameCounts other) {
            speech += other.speech;
            all += other.all;
        }

        @Override
        public void write(BinaryWriter out) {
            out.writeLong(speech).writeLong(all);
        }

        @Override
        public void read(BinaryReader in) {
            speech = in.readLong();
            all = in.readLong();
        }
    }
}

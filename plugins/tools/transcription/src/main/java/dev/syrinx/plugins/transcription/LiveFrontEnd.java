package dev.syrinx.plugins.transcription;

import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import dev.syrinx.api.signal.TimeSpan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Runs a front end on one phrase after another while their samples arrive. What its stages have measured carries over
 * from phrase to phrase, so times run on too. For one thread.
 */
final class LiveFrontEnd {
    private final int sampleRate;
    private final int shiftSamples;
    private final Function<Audio, Features> analysis;
    private final List<Stage> stages = new ArrayList<>();

    /** The sample of the phrase at which the next frame begins. */
    private int nextSample;

    private double startSeconds;

    /** Whether all stages of a chain can follow live audio. */
    static boolean canRun(List<Processor> chain) {
        return chain.get(0) instanceof Processor.Streaming
                && chain.stream()
                        .skip(1)
                        .allMatch(stage -> stage instanceof Processor.Local || stage instanceof Processor.Running);
    }

    LiveFrontEnd(List<Processor> chain, int sampleRate) {
        this.sampleRate = sampleRate;
        Processor.Streaming first = (Processor.Streaming) chain.get(0);
        shiftSamples = first.shiftSamples(sampleRate);
        analysis = first.begin();
        for (Processor stage : chain.subList(1, chain.size())) {
            stages.add(
                    stage instanceof Processor.Local local
                            ? new Stage(local.reach(), block -> local.apply(block, Speaker.UNADAPTED))
                            : new Stage(0, ((Processor.Running) stage).begin()));
        }
    }

    /** The time at which the phrase began. */
    double startSeconds() {
        return startSeconds;
    }

    /** An empty queue for frames of this phrase. */
    FrameQueue newQueue() {
        return new FrameQueue(startSeconds, (double) shiftSamples / sampleRate);
    }

    /** A part of the phrase, with its time. */
    Audio audio(float[] phrase, int start, int end) {
        return new Audio(
                Arrays.copyOfRange(phrase, start, end), sampleRate, startSeconds + (double) start / sampleRate);
    }

    /**
     * Gives the frames that are new, if any.
     *
     * @param phrase begins with the {@code length} samples of the phrase so far
     * @param isWhole whether they are all, so that the next call begins another phrase
     */
    Optional<Features> advance(float[] phrase, int length, List<TimeSpan> muteSpans, boolean isWhole) {
        Features analysed = analysis.apply(audio(phrase, Math.min(nextSample, length), length));
        nextSample += analysed.frames() * shiftSamples;
        Optional<Features> block = Optional.of(analysed).filter(features -> features.frames() > 0);
        for (Stage stage : stages) {
            block.ifPresent(stage.input::add);
            block = stage.advance(muteSpans, isWhole);
        }
        if (isWhole) {
            startSeconds += (double) length / sampleRate;
            nextSample = 0;
            stages.forEach(Stage::restart);
        }
        return block;
    }

    /** A stage on features, which holds frames back until those within its reach have come. */
    private final class Stage {
        private final int reach;
        private final UnaryOperator<Features> operator;
        private FrameQueue input = newQueue();
        private int given;

        Stage(int reach, UnaryOperator<Features> operator) {
            this.reach = reach;
            this.operator = operator;
        }

        Optional<Features> advance(List<TimeSpan> muteSpans, boolean isWhole) {
            int end = input.frames() - (isWhole ? 0 : reach);
            if (end <= given) {
                return Optional.empty();
            }
            int first = Math.max(0, given - reach);
            Features output = operator.apply(input.between(first, input.frames(), muteSpans))
                    .between(given - first, end - first);
            given = end;
            input.dropBefore(end - reach);
            return Optional.of(output);
        }

        void restart() {
            input = newQueue();
            given = 0;
        }
    }
}

package dev.syrinx.plugins.transcription.align;

import dev.syrinx.api.corpus.AudioSource;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Turn;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.CorpusFeatures;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.job.AllSkippedException;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.signal.TimeSpan;
import dev.syrinx.api.tool.text.Readings;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the channel that each speaker of a recording is on, as the one that fits the speaker's words best. Levels
 * cannot tell, since speakers overlap and leak into each other's microphones.
 */
record SpeakerChannels(Engine engine, Model model, RecordingAligner aligner, Map<String, List<Readings>> transcripts) {
    /** Of each speaker, so much is tried on each channel. */
    private static final double SAMPLE_SECONDS = 20;

    /** Returns the turns of one speaker in one recording, on their channel if there are several to choose from. */
    List<Utterance> assign(List<Utterance> turns) {
        AudioSource source = turns.get(0).source();
        boolean open = source instanceof AudioSource.File file
                && Files.isRegularFile(file.path())
                && engine.settings().channel().isEmpty();
        // A file that cannot be read is reported when its turns are aligned.
        int channels = open
                ? new Skips(Reporter.SILENT)
                        .attempt("", () -> engine.audio().channels(source))
                        .orElse(1)
                : 1;
        if (channels == 1) {
            return turns;
        }
        double[] fits = IntStream.rangeClosed(1, channels)
                .mapToDouble(channel -> fit(turns, channel))
                .toArray();
        int best = IntStream.range(0, channels)
                        .reduce((one, other) -> fits[other] > fits[one] ? other : one)
                        .orElseThrow()
                + 1;
        Turn turn = Turn.of(turns.get(0)).orElseThrow();
        engine.settings()
                .reporter()
                .info("In " + turn.recording() + ", " + turn.speaker() + " is on channel " + best + ".");
        return turns.stream().map(own -> on(best, own, own.span())).toList();
    }

    private double fit(List<Utterance> turns, int channel) {
        List<Utterance> sample = new ArrayList<>();
        double left = SAMPLE_SECONDS;
        for (int i = 0; i < turns.size() && left > 1; i++) {
            TimeSpan span = turns.get(i).span();
            sample.add(on(
                    channel,
                    turns.get(i),
                    new TimeSpan(span.startSeconds(), Math.min(span.endSeconds(), span.startSeconds() + left))));
            left -= span.seconds();
        }
        Skips failures = new Skips(Reporter.SILENT);
        try (CorpusFeatures set = engine.frontEnds().apply(model.frontEnd(), Corpus.of(sample), failures)) {
            return set.utterances().stream()
                    .mapToDouble(turn -> failures.attempt(
                                    turn.id(),
                                    () -> aligner.fit(turn, transcripts.getOrDefault(turn.id(), List.of()), set))
                            .orElse(0.0))
                    .sum();
        } catch (AllSkippedException e) {
            return 0;
        }
    }

    private static Utterance on(int channel, Utterance turn, TimeSpan span) {
        return new Utterance(turn.id(), turn.source().onChannel(channel), span, turn.speaker(), turn.words());
    }
}

package dev.syrinx.plugins.transcription.align;

import dev.syrinx.api.corpus.AudioSource;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.CorpusFeatures;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import dev.syrinx.api.signal.TimeSpan;
import java.nio.file.Files;
import java.util.List;

/**
 * One recording's features, normalised on chosen stretches of it. Stages such as {@code cmvn} otherwise take their
 * statistics from all of it, and much music or noise then spoils the features of the speech. Thread-safe.
 *
 * @param raw the output of the stages before the first that takes statistics
 * @param rest that stage and those after it
 */
record LocalFeatures(Features raw, List<Processor.OnFeatures> rest) {
    /** Analyses the audio again. If that cannot be done, as for a pipe, the features stay as they are given. */
    static LocalFeatures of(Utterance utterance, Features given, FrontEnd frontEnd, Engine engine) {
        List<Processor> stages = engine.frontEnds().processors(frontEnd);
        int first = (int) stages.stream()
                .takeWhile(stage -> !(stage instanceof Processor.PerSpeaker))
                .count();
        boolean pipe = utterance.source().whole() instanceof AudioSource.File file && !Files.isRegularFile(file.path());
        if (first == stages.size() || pipe) {
            return new LocalFeatures(given, List.of());
        }
        try (CorpusFeatures again = engine.frontEnds()
                .apply(frontEnd.first(first), Corpus.of(List.of(utterance)), new Skips(Reporter.SILENT))) {
            return new LocalFeatures(
                    again.features(utterance),
                    stages.stream()
                            .skip(first)
                            .map(Processor.OnFeatures.class::cast)
                            .toList());
        } catch (SyrinxException e) {
            engine.settings().reporter().detail(utterance.id() + " keeps its normalisation. " + e.getMessage());
            return new LocalFeatures(given, List.of());
        }
    }

    /** The features of a span that has frames, with the statistics of {@code basis}, some of which has frames. */
    Features of(TimeSpan span, List<TimeSpan> basis) {
        Features features = cut(span);
        List<Features> sample =
                basis.stream().map(this::cut).filter(part -> part.frames() > 0).toList();
        Speaker speaker = Speaker.UNADAPTED;
        for (Processor.OnFeatures stage : rest) {
            Speaker adapted =
                    stage instanceof Processor.PerSpeaker statistics ? statistics.adapt(speaker, sample) : speaker;
            features = stage.apply(features, adapted);
            sample = rest.stream()
                            .dropWhile(other -> other != stage)
                            .skip(1)
                            .anyMatch(Processor.PerSpeaker.class::isInstance)
                    ? sample.stream().map(part -> stage.apply(part, adapted)).toList()
                    : List.of();
            speaker = adapted;
        }
        return features;
    }

    private Features cut(TimeSpan span) {
        return raw.between(
                raw.timeline().firstFrameFrom(span.startSeconds()),
                raw.timeline().firstFrameFrom(span.endSeconds()));
    }
}

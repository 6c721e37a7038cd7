package dev.syrinx.core.training;

import dev.syrinx.api.alignment.Posteriors;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.training.Statistics;
import dev.syrinx.core.frontend.FrontEndRunner;
import dev.syrinx.core.kernel.GaussianKernels;
import dev.syrinx.core.work.Skips;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Adapts a model to transcribed speech, which is all taken to be of one kind. */
public final class SupervisedAdaptation {
    private SupervisedAdaptation() {}

    public static Model of(
            Model model, List<Spec> adapters, Corpus corpus, FrontEndRunner runner, Supplier<GaussianKernels> kernels) {
        SpeakerAdaptation.check(adapters, runner.services());
        Reporter reporter = runner.settings().reporter();
        Skips skips = new Skips(reporter);
        skips.addGaps(corpus);
        List<Utterance> transcribed =
                corpus.utterances().stream().filter(u -> u.words().isPresent()).toList();
        if (transcribed.isEmpty()) {
            throw skips.failure("No utterance has both audio and a transcript");
        }
        long speakers = transcribed.stream()
                .flatMap(u -> u.speaker().stream())
                .distinct()
                .count();
        if (speakers > 1) {
            reporter.info("The corpus has " + speakers + " speakers, and one model is adapted to them all");
        }
        try (Workplace place = Workplace.of(Corpus.of(transcribed), model.frontEnd(), runner, skips, kernels)) {
            TrainingData data = new TrainingData(
                    place, place.store().features(model.frontEnd()).utterances());
            double before = perFrame(data.accumulate(model, Posteriors.Method.VITERBI));
            data.unaligned().forEach(skips::add);
            skips.report(corpus.utterances().size() + corpus.withoutAudio().size());
            Optional<Model> adapted = new SpeakerAdaptation(place).adapt(model, adapters, data.utterances());
            place.shortfalls().report(reporter);
            Model result = adapted.orElseThrow(
                    () -> new SyrinxException("There is too little speech to adapt to. Give more."));
            reporter.info(String.format(
                    Locale.ROOT,
                    "Log likelihood a frame: %.3f before, %.3f after",
                    before,
                    perFrame(data.accumulate(result, Posteriors.Method.VITERBI))));
            return result.withHistory(
                    Stream.concat(model.history().stream(), adapters.stream()).toList());
        }
    }

    private static double perFrame(Statistics statistics) {
        return statistics.logLikelihood() / statistics.frames();
    }
}

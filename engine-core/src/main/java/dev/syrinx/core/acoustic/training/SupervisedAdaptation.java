package dev.syrinx.core.acoustic.training;

import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.training.StateTracksPass;
import dev.syrinx.core.features.frontend.FeatureSet;
import dev.syrinx.core.features.frontend.FrontEndRunner;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Adapts a model to transcribed speech, which is all taken to be of one kind. */
public final class SupervisedAdaptation {
    private SupervisedAdaptation() {}

    public static Model of(Model model, List<Spec> adapters, Corpus corpus, FrontEndRunner runner) {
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
        try (TrainingContext context =
                TrainingContext.of(Corpus.of(transcribed), model.frontEnd().sampleRate(), runner, skips)) {
            FeatureSet features = context.store().features(model.frontEnd());
            TrainingData data = new TrainingData(context, context.services(), features.utterances());
            // Speech that needs adapting fits badly, so only an adapted model can tell which transcripts are wrong.
            Model result = adapt(model, adapters, data.utterances(), context);
            data.sum(StateTracksPass.class, StateTracksPass.SPEC, result);
            data.unaligned().forEach(skips::add);
            List<Utterance> fitting = data.aligned();
            if (fitting.size() < data.utterances().size()) {
                result = adapt(model, adapters, fitting, context);
            }
            skips.report(corpus.utterances().size() + corpus.withoutAudio().size());
            context.warnings().report(reporter);
            reporter.info(String.format(
                    Locale.ROOT,
                    "Adapted to %s, %,.0f s",
                    Listing.count(fitting.size(), "utterance"),
                    fitting.stream().mapToDouble(features::seconds).sum()));
            return result.withHistory(
                    Stream.concat(model.history().stream(), adapters.stream()).toList());
        }
    }

    private static Model adapt(Model model, List<Spec> adapters, List<Utterance> utterances, TrainingContext context) {
        return new SpeakerAdaptation(context).adapt(model, adapters, utterances).orElseThrow(() -> {
            context.warnings().report(context.settings().reporter());
            return new SyrinxException(
                    "Nothing could be learned from this speech. Give more, and check its transcripts.");
        });
    }
}

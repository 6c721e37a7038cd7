package dev.syrinx.core.run.cluster;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.Bootstrap;
import dev.syrinx.api.frontend.FrameSum;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.frontend.Survey;
import dev.syrinx.api.frontend.UtteranceSum;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.core.acoustic.training.StateTracks;
import dev.syrinx.core.acoustic.training.Total;
import dev.syrinx.core.features.frontend.FeatureSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Makes the sum of a survey, or the one from which a front-end stage learns.
 *
 * @param classes the pass that aligns the speech, if the sum needs that
 */
record FrameJob(
        FeatureSource.Maker maker,
        Spec spec,
        FrontEnd frontEnd,
        int dimension,
        Selection utterances,
        Optional<PassJob> classes)
        implements Job.Summing {
    @Override
    public Summation<?> prepare(Premises premises) {
        Services services = premises.services();
        if (maker == FeatureSource.Maker.SURVEY) {
            Configured<? extends NamedExtension> survey = services.configure(Survey.class, spec);
            return prepare((Survey<?>) survey.extension(), survey.options(), services);
        }
        Configured<FrontEndStage> stage = services.configure(FrontEndStage.class, spec);
        return prepare((FrontEndStage.Summing<?>) stage.extension(), stage.options(), services);
    }

    private <T extends UtteranceSum<T>> Summation<T> prepare(Survey<T> survey, Options options, Services services) {
        return summing(survey.prepare(options, dimension, services));
    }

    private <T extends FrameSum<T>> Summation<T> prepare(
            FrontEndStage.Summing<T> stage, Options options, Services services) {
        return summing(() -> stage.newSum(options, dimension, services));
    }

    private <T extends UtteranceSum<T>> Summation<T> summing(Supplier<T> sums) {
        return new Summation<>(sums, held -> {
            Optional<Bootstrap> alignment = classes.map(pass -> pass.sum(held, StateTracks::new)
                    .map(Total::sum)
                    .orElseGet(StateTracks::new)
                    .by(pass.model()));
            List<Utterance> own = utterances.in(held.share());
            FeatureSource.Request<T> request =
                    new FeatureSource.Request<>(maker, spec, sums, own, alignment, 1, Reporter.SILENT);
            return held.having(own, frontEnd)
                    .map(place -> new Total<>(place.under(frontEnd).features().sum(request), List.of()));
        });
    }
}

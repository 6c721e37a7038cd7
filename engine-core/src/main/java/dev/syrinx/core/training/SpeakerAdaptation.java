package dev.syrinx.core.training;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.training.Adapter;
import dev.syrinx.core.frontend.FeatureSet;
import java.util.List;
import java.util.Optional;

/** Applies adapters to one speaker. */
public record SpeakerAdaptation(Workplace place) {
    /** Finds unknown adapters and wrong options before any work is done. */
    public static void check(List<Spec> adapters, Services services) {
        adapters.forEach(spec -> services.configure(Adapter.class, spec));
    }

    /**
     * The model's own adapters, and then further ones. The result asks for no more adaptation.
     *
     * @return empty if none of them could learn anything
     */
    public Optional<Model> adapt(Model model, List<Spec> further, List<Utterance> transcribed) {
        Optional<Model> own = model.adaptation().flatMap(second -> {
            // The mixtures suit only speech that has been through the last adapter.
            int last = second.adapters().size() - 1;
            Model canonical = model.withParameters(model.transitions(), second.mixtures());
            Model before = apply(canonical, second.adapters().subList(0, last), transcribed)
                    .orElse(canonical);
            return apply(before, List.of(second.adapters().get(last)), transcribed);
        });
        Model start = own.orElse(model.withParameters(model.transitions(), model.mixtures()));
        return apply(start, further, transcribed).or(() -> own);
    }

    Optional<Model> apply(Model model, List<Spec> adapters, List<Utterance> transcribed) {
        Optional<Model> adapted = Optional.empty();
        for (Spec spec : adapters) {
            Adapter.Result result =
                    attempt(adapted.orElse(model), place.services().configure(Adapter.class, spec), transcribed);
            Utterance first = transcribed.get(0);
            place.shortfalls().note(spec.name(), first.speaker().orElse(first.id()), result.shortfall());
            adapted = result.model().isPresent() ? result.model() : adapted;
        }
        return adapted;
    }

    private Adapter.Result attempt(Model model, Configured<Adapter> adapter, List<Utterance> transcribed) {
        List<Utterance> enough = enough(transcribed, model, adapter.extension().enoughSeconds(adapter.options()));
        try (Workplace part = place.apart(enough)) {
            TrainingData speech = new TrainingData(enough.size() < transcribed.size() ? part : place, enough).trusted();
            return adapter.extension().adapt(adapter.options(), model, speech);
        } catch (FatalException e) {
            throw e;
        } catch (SyrinxException e) {
            place.services().reporter().detail(String.valueOf(e.getMessage()));
            return Adapter.Result.nothing("could use none of the speech (--verbose says why), and did nothing");
        }
    }

    private List<Utterance> enough(List<Utterance> all, Model model, double seconds) {
        if (Double.isInfinite(seconds)) {
            return all;
        }
        FeatureSet features = place.store().features(model.frontEnd());
        List<Utterance> usable = features.among(all);
        int count = 0;
        for (double left = seconds; count < usable.size() && left > 0; count++) {
            left -= features.seconds(usable.get(count));
        }
        return usable.subList(0, count);
    }
}

package dev.syrinx.core.training;

import dev.syrinx.api.alignment.Posteriors;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Skipped;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.Bootstrap;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.pass.Guide;
import dev.syrinx.api.pass.Pass;
import dev.syrinx.api.pass.Tally;
import dev.syrinx.api.pass.Task;
import dev.syrinx.api.training.Floors;
import dev.syrinx.api.training.Speech;
import dev.syrinx.api.training.Statistics;
import dev.syrinx.core.frontend.FeatureSet;
import dev.syrinx.core.gmm.Reestimation;
import dev.syrinx.core.work.Skips;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Some training utterances, and passes over them. A pass sees the features that its model names. For one thread. */
final class TrainingData implements Speech {
    /** Chunks are few enough that merging them is cheap, and many enough to keep a large machine busy. */
    private static final int MOST_CHUNKS = 256;

    private static final int LEAST_CHUNK_FRAMES = 6000;

    private final Workplace place;
    private final List<Utterance> utterances;
    private final Guide guide;
    private final boolean relabelled;
    private List<Skipped> unaligned = List.of();

    TrainingData(Workplace place, List<Utterance> utterances) {
        this(place, utterances, Guide.TRANSCRIPT, false);
    }

    private TrainingData(Workplace place, List<Utterance> utterances, Guide guide, boolean relabelled) {
        this.place = place;
        this.utterances = utterances;
        this.guide = guide;
        this.relabelled = relabelled;
    }

    /** The same speech, or part of it, with other transcripts or labels. */
    TrainingData on(List<Utterance> changed, Guide otherGuide) {
        return new TrainingData(place, Corpus.of(changed).utterances(), otherGuide, true);
    }

    /** The same utterances, whose words are not doubted. */
    TrainingData trusted() {
        return new TrainingData(place, utterances, Guide.TRUSTED_TRANSCRIPT, relabelled);
    }

    TrainingData with(Services other) {
        Workplace same =
                new Workplace(store(), place.executor(), place.settings(), other, place.kernels(), place.shortfalls());
        return new TrainingData(same, utterances, guide, relabelled);
    }

    Workplace place() {
        return place;
    }

    FeatureStore store() {
        return place.store();
    }

    @Override
    public Services services() {
        return place.services();
    }

    @Override
    public List<Utterance> utterances() {
        return utterances;
    }

    long frames(FrontEnd frontEnd) {
        FeatureSet features = store().under(frontEnd).features();
        return features.among(utterances).stream().mapToLong(features::frames).sum();
    }

    /** The utterances that the latest pass left out. */
    List<Skipped> unaligned() {
        return unaligned;
    }

    /** The others. */
    List<Utterance> aligned() {
        Set<String> left = unaligned.stream().map(Skipped::id).collect(Collectors.toSet());
        return utterances.stream()
                .filter(utterance -> !left.contains(utterance.id()))
                .toList();
    }

    /** Those left out of the corpus as it was given are reported at the end of training; those of a variant, here. */
    void reportIfRelabelled() {
        if (relabelled) {
            skips().report(utterances.size());
        }
    }

    @Override
    public FittingData features(FrontEnd frontEnd) {
        return store().view(frontEnd, utterances);
    }

    @Override
    public Statistics accumulate(Model model, Posteriors.Method method) {
        return sum(StatisticsPass.class, StatisticsPass.spec(method), model);
    }

    @Override
    public <T extends Tally<T>> T sum(Class<? extends Pass<T>> type, Spec spec, Model model) {
        return sum(type, spec, model, model.frontEnd(), guide);
    }

    Statistics accumulateUnpruned(Model model) {
        Spec spec = StatisticsPass.spec(Posteriors.Method.BAUM_WELCH);
        Guide unpruned = guide == Guide.LABELS ? guide : Guide.UNPRUNED_TRANSCRIPT;
        return sum(StatisticsPass.class, spec, model, model.frontEnd(), unpruned);
    }

    /** The alignment that front-end stages take their classes from. */
    Bootstrap align(Model model) {
        return new Bootstrap(
                model.lexicon().phones(),
                model.states(),
                sum(StateTracksPass.class, StateTracksPass.SPEC, model).byId());
    }

    /** Single-pass retraining. Only the mixtures change. */
    Model carry(Model model, FrontEnd other, Floors floors) {
        Mixture global = store().under(other).globalGaussian();
        Spec spec = StatisticsPass.spec(Posteriors.Method.VITERBI, global.dimension());
        Reestimation step = new Reestimation(sum(StatisticsPass.class, spec, model, other, guide), floors, global);
        return model.withParameters(model.transitions(), step.carried(model.mixtures()))
                .withFrontEnd(other);
    }

    private <T extends Tally<T>> T sum(
            Class<? extends Pass<T>> type, Spec spec, Model model, FrontEnd target, Guide by) {
        Configured<? extends Pass<T>> pass = services().configure(type, spec);
        FeatureSet features = store().features(model.frontEnd());
        List<Utterance> usable = store().features(target).among(features.among(utterances));
        if (!usable.isEmpty()) {
            Task task = new Task(pass.options().spec(), model, divide(usable, features), by, target);
            PassWorker<T> worker =
                    new PassWorker<>(task, pass.extension().prepare(pass.options(), model, services()), place);
            PassWorker.Result<T> result =
                    place.executor().extension().run(place.executor().options(), task, worker);
            unaligned = result.skipped();
            if (unaligned.size() < usable.size()) {
                return result.tally();
            }
        }
        throw skips().failure("No utterance can be aligned with its transcript");
    }

    private Skips skips() {
        Skips skips = new Skips(services().reporter());
        unaligned.forEach(skips::add);
        return skips;
    }

    private static List<List<Utterance>> divide(List<Utterance> utterances, FeatureSet features) {
        long frames = utterances.stream().mapToLong(features::frames).sum();
        long chunkFrames = Math.max(LEAST_CHUNK_FRAMES, frames / MOST_CHUNKS);
        List<List<Utterance>> result = new ArrayList<>();
        long filled = chunkFrames;
        for (Utterance utterance : utterances) {
            if (filled >= chunkFrames) {
                result.add(new ArrayList<>());
                filled = 0;
            }
            result.get(result.size() - 1).add(utterance);
            filled += features.frames(utterance);
        }
        return result;
    }
}

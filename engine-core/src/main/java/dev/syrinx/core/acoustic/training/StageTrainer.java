package dev.syrinx.core.acoustic.training;

import dev.syrinx.api.alignment.Posteriors;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.model.Covariance;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.Pauses;
import dev.syrinx.api.pass.Guide;
import dev.syrinx.api.pass.Pass;
import dev.syrinx.api.pass.Tally;
import dev.syrinx.api.report.Progress;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.training.Expectation;
import dev.syrinx.api.training.Floors;
import dev.syrinx.api.training.Iteration;
import dev.syrinx.api.training.Schedule;
import dev.syrinx.api.training.Statistics;
import dev.syrinx.api.training.Trainer;
import dev.syrinx.api.unit.Transitions;
import dev.syrinx.api.unit.UnitGraphs;
import dev.syrinx.api.unit.UnitModel;
import dev.syrinx.core.acoustic.gmm.Reestimation;
import dev.syrinx.core.acoustic.gmm.Splitting;
import dev.syrinx.core.base.model.ModelReader;
import dev.syrinx.core.base.plugin.QuietServices;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/** The {@link Trainer} that one training stage is given. */
final class StageTrainer implements Trainer {
    private final String stage;
    private final DistributedCorpus corpus;
    private final TrainingData data;
    private final Start start;
    private final Services services;
    private final Consumer<Iteration> curve;

    /** What a stage begins with. */
    record Start(FrontEnd frontEnd, Optional<Lexicon> lexicon, Optional<Model> previous) {}

    StageTrainer(String stage, DistributedCorpus corpus, TrainingData data, Start start, Consumer<Iteration> curve) {
        this.stage = stage;
        this.corpus = corpus;
        this.data = data;
        this.start = start;
        this.curve = curve;
        services = data.services();
    }

    @Override
    public Services services() {
        return services;
    }

    @Override
    public Model previous() {
        return start.previous()
                .orElseThrow(() -> new UsageException(
                        "'" + stage + "' needs a model to start from. Put another stage before it, such as monophone,"
                                + " or give --from MODEL."));
    }

    @Override
    public Model readModel(Path file) {
        return ModelReader.read(file, services);
    }

    @Override
    public Lexicon lexicon() {
        return start.lexicon()
                .orElseThrow(() -> new UsageException("'" + stage + "' needs pronunciations. Give --lexicon FILE."
                        + " If the language has no lexicon, --lexicon letters takes its letters for phones,"
                        + " and --units discovered learns units from the audio."));
    }

    @Override
    public boolean hasLexicon() {
        return start.lexicon().isPresent();
    }

    @Override
    public FrontEnd frontEnd() {
        return start.frontEnd();
    }

    @Override
    public FrontEnd fit(Chain frontEnd) {
        return corpus.fit(frontEnd);
    }

    @Override
    public FittingData features(FrontEnd frontEnd) {
        return data.features(frontEnd);
    }

    @Override
    public FrontEnd fit(FrontEnd beginning, Chain further, Model aligner) {
        if (beginning.unadapted().links().size() < beginning.links().size()) {
            throw new UsageException(
                    "'" + stage + "' extends the front end, which ends in a transform for each speaker."
                            + " Put it before the stage that adapts them.");
        }
        return corpus.fit(beginning, further, corpus.align(aligner, data));
    }

    @Override
    public Model carry(Model model, FrontEnd other, Floors floors) {
        return data.carry(model, other, floors);
    }

    @Override
    public Model adaptSpeakers(Model model, Spec adapter) {
        return new AdaptiveTraining(corpus, data).adaptSpeakers(model, adapter);
    }

    @Override
    public Model train(Chain units, Lexicon lexicon) {
        TrainingData aside = data.with(new QuietServices(services));
        return StageChain.of(units, false, services)
                .run(
                        corpus,
                        new Start(frontEnd(), Optional.of(lexicon), Optional.empty()),
                        each -> aside,
                        point -> {},
                        model -> {});
    }

    @Override
    public List<Utterance> utterances() {
        return data.utterances();
    }

    @Override
    public Trainer on(List<Utterance> changed, Guide guide) {
        return new StageTrainer(stage, corpus, data.on(changed, guide), start, curve);
    }

    @Override
    public long frames() {
        return data.frames(frontEnd());
    }

    @Override
    public Mixture globalGaussian() {
        return corpus.trainingFeatures(frontEnd()).globalGaussian();
    }

    @Override
    public Model flatStart(Lexicon words, UnitModel units, Transitions transitions, int states) {
        List<Mixture> mixtures = Collections.nCopies(states, globalGaussian());
        return new Model(frontEnd(), words, Pauses.EVEN, new UnitGraphs(units), transitions, mixtures, List.of());
    }

    @Override
    public Statistics accumulate(Model model, Posteriors.Method method) {
        return data.accumulate(model, method);
    }

    @Override
    public Statistics accumulateUnpruned(Model model) {
        return data.accumulateUnpruned(model);
    }

    @Override
    public Model update(Model model, Statistics statistics, Floors floors) {
        Reestimation step = new Reestimation(
                statistics, floors, corpus.trainingFeatures(model.frontEnd()).globalGaussian());
        return model.withParameters(step.transitions(model.transitions()), step.mixtures(model.mixtures()));
    }

    @Override
    public Model split(Model model, Statistics statistics, int gaussians) {
        return model.withParameters(
                model.transitions(), Splitting.split(model.mixtures(), statistics::occupancy, gaussians));
    }

    @Override
    public Model refine(Model first, Schedule schedule, Expectation expectation) {
        if (schedule.iterations() == 0) {
            return first;
        }
        Model model = first;
        int firstSplit = (schedule.iterations() + 4) / 5;
        int lastSplit = Math.max(firstSplit, schedule.iterations() - firstSplit);
        double growth = Math.max(1, (double) schedule.gaussians() / first.gaussians());
        double perFrame = 0;
        try (Progress progress = services.reporter().start("Training " + stage, schedule.iterations())) {
            for (int iteration = 1; iteration <= schedule.iterations(); iteration++) {
                boolean early = 2 * iteration <= schedule.iterations() && first.covariance() == Covariance.DIAGONAL;
                model = with(early ? Covariance.DIAGONAL : schedule.covariance(), model);
                Expectation.Result found = expectation.of(model, iteration);
                Statistics statistics = found.statistics();
                perFrame = statistics.logLikelihood() / statistics.frames();
                services.reporter().detail(describe(stage + " iteration " + iteration, model, perFrame));
                curve.accept(new Iteration(stage, model.gaussians(), perFrame));
                model = update(found.model(), statistics, schedule.floors());
                if (iteration >= firstSplit && iteration <= lastSplit && iteration < schedule.iterations()) {
                    double share = (iteration - firstSplit + 1.0) / (lastSplit - firstSplit + 1);
                    int target = (int) Math.round(first.gaussians() * Math.pow(growth, share));
                    model = split(model, statistics, Math.min(target, schedule.gaussians()));
                }
                progress.advance(1);
            }
        }
        services.reporter().info(describe(stage, model, perFrame));
        data.reportIfRelabelled();
        return model;
    }

    @Override
    public void addToCurve(Iteration point) {
        curve.accept(point);
    }

    @Override
    public <T extends Tally<T>> T sum(Class<? extends Pass<T>> pass, Spec spec, Model model) {
        return data.sum(pass, spec, model);
    }

    private static Model with(Covariance kind, Model model) {
        return model.withParameters(
                model.transitions(),
                model.mixtures().stream().map(mixture -> mixture.with(kind)).toList());
    }

    private static String describe(String what, Model model, double logLikelihood) {
        return String.format(
                Locale.ROOT,
                "%s: %,d states, %,d Gaussians, log likelihood %.3f a frame",
                what,
                model.states(),
                model.gaussians(),
                logLikelihood);
    }
}

package dev.syrinx.plugins.experiments;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.rescoring.RescorerOptions;
import dev.syrinx.plugins.experiments.file.Cell;
import dev.syrinx.plugins.experiments.file.Experiment;
import dev.syrinx.plugins.experiments.file.Fold;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One cell on one fold: trains, tunes on dev, and recognises each set. */
final class FoldRun {
    /** The size of the features that the default weights and beams suit: 39 values, 100 times a second. */
    private static final int USUAL_DIMENSION = 39;

    private static final double USUAL_VALUES_PER_SECOND = 100 * USUAL_DIMENSION;
    /** Dev is decoded again while tuning moves the LM scale by more than this factor. */
    private static final double CONVERGED_RATIO = 1.4;

    private static final int MOST_DEV_PASSES = 3;

    private final Cell cell;
    private final Fold fold;
    private final Experiment.Data data;
    private final Models models;
    private final Passes passes;

    /** The lattices and hypotheses of one set. */
    record Recognised(Fold.NamedSet set, Passes.Decoded decoded, Passes.Chosen chosen) {
        Hypotheses hypotheses() {
            return new Hypotheses(
                    set,
                    chosen.key(),
                    chosen.transcripts(),
                    decoded.audioSeconds(),
                    decoded.cpuSeconds() + chosen.cpuSeconds());
        }
    }

    /** The first pass of the test sets, the weights tuned on dev, and the results of dev and each test set. */
    record Outcome(Fold fold, Passes.Search search, Weights weights, List<Recognised> sets) {
        List<Hypotheses> hypotheses() {
            return sets.stream().map(Recognised::hypotheses).toList();
        }
    }

    FoldRun(Cell cell, Fold fold, Experiment.Data data, Models models, Passes passes) {
        this.cell = cell;
        this.fold = fold;
        this.data = data;
        this.models = models;
        this.passes = passes;
    }

    Outcome run() {
        if (fold.dev().isEmpty()) {
            Passes.Search search = search(fold.train(), Optional.empty());
            return test(search, search.weights(), List.of());
        }
        Fold.NamedSet set = fold.dev().get();
        Passes.Search tuning = tuneFirstPass(search(fold.tuningTrain(), Optional.empty()), set);
        Passes.Decoded dev = passes.decode(tuning, set);
        Weights weights = passes.tune(dev, rescorers(fold.tuningTrain(), set), set);
        List<Recognised> tuned = List.of(recognise(dev, fold.tuningTrain(), weights, set));
        return test(search(fold.train(), Optional.of(tuning)), weights, tuned);
    }

    private Outcome test(Passes.Search search, Weights weights, List<Recognised> dev) {
        List<Recognised> sets = new ArrayList<>(dev);
        for (Fold.NamedSet test : fold.tests()) {
            sets.add(recognise(passes.decode(search, test), fold.train(), weights, test));
        }
        return new Outcome(fold, search, weights, sets);
    }

    /**
     * The cell's first pass, trained on a corpus. Its weights and beams are those of {@code like}, if given. Otherwise
     * they are the defaults, scaled by the feature values per second, with which log likelihoods grow.
     */
    private Passes.Search search(Corpus train, Optional<Passes.Search> like) {
        Models own = modelsOf(train);
        Models.Trained model = own.acoustic(
                cell.trainCondition(), cell.frontEnd(), cell.units().specs(), train);
        // A network's scores do not grow with the dimension.
        int dimension =
                model.scorer().equals(DecodingPlan.GMM) ? model.training().dimension() : USUAL_DIMENSION;
        double size =
                Math.max(0.1, Math.round(10 * dimension * model.framesPerSecond() / USUAL_VALUES_PER_SECOND) / 10.0);
        Weights usual = data.phones() ? Weights.DEFAULT_FOR_PHONES : Weights.DEFAULT;
        return new Passes.Search(
                model,
                cell.decoder(),
                cell.adaptation(),
                own.withLanguageModel(cell.languageModel(), () -> text(train), train),
                cell.condition(),
                like.map(Passes.Search::weights)
                        .orElse(new Weights(size * usual.lmScale(), size * usual.wordPenalty())),
                like.map(Passes.Search::beamScale).orElse(size));
    }

    /**
     * Decodes dev and tunes until the LM scale converges, since a lattice is good only near the weights that made it. A
     * higher LM scale also needs a wider beam.
     */
    private Passes.Search tuneFirstPass(Passes.Search first, Fold.NamedSet dev) {
        Passes.Search search = first;
        for (int pass = 1; pass < MOST_DEV_PASSES; pass++) {
            Weights tuned = passes.tune(passes.decode(search, dev), List.of(), dev);
            double used = search.weights().lmScale();
            if (tuned.lmScale() < used * CONVERGED_RATIO && tuned.lmScale() > used / CONVERGED_RATIO) {
                break;
            }
            double scale = Math.max(used / 2, Math.min(2 * used, tuned.lmScale()));
            double penalty = Math.max(-4 * scale, Math.min(4 * scale, tuned.wordPenalty()));
            double beamScale =
                    first.beamScale() * Math.max(1, scale / first.weights().lmScale());
            search = new Passes.Search(
                    first.model(),
                    first.decoder(),
                    first.adaptation(),
                    first.languageModel(),
                    first.condition(),
                    new Weights(scale, penalty),
                    beamScale);
        }
        return search;
    }

    private Recognised recognise(Passes.Decoded decoded, Corpus train, Weights weights, Fold.NamedSet set) {
        return new Recognised(
                set, decoded, passes.choose(decoded, rescorers(train, set), weights, cell.decision(), set));
    }

    private List<Spec> rescorers(Corpus train, Fold.NamedSet set) {
        return cell.rescorers().stream()
                .map(spec -> modelsOf(train).withLanguageModel(spec, () -> text(train), train))
                .map(spec -> RescorerOptions.declares(
                                spec, RescorerOptions.CORPUS, passes.engine().services())
                        ? spec.with(RescorerOptions.CORPUS, set.source())
                        : spec)
                .toList();
    }

    /** A lexicon of letters comes from what is trained on, so it gives away no word of dev or test. */
    private Models modelsOf(Corpus train) {
        return data.letters() ? models.spelling(train, text(train)) : models;
    }

    private List<Path> text(Corpus train) {
        return new LmText(models.engine(), models.steps(), data.lmText(), models.lexicon()).of(fold, train);
    }
}

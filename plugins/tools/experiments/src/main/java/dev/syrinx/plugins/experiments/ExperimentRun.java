package dev.syrinx.plugins.experiments;

import dev.syrinx.api.Settings;
import dev.syrinx.api.TrainingPlan;
import dev.syrinx.api.cache.Cache;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.FrontEnds;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.job.Shard;
import dev.syrinx.api.job.Skips;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.tool.experiment.CellResult;
import dev.syrinx.api.tool.experiment.Results;
import dev.syrinx.api.tool.scoring.Scoring;
import dev.syrinx.api.tool.text.Normalisation;
import dev.syrinx.api.tool.text.Normaliser;
import dev.syrinx.api.tool.transcription.Transcription;
import dev.syrinx.api.training.SpokenWords;
import dev.syrinx.api.training.TrainingStage;
import dev.syrinx.plugins.experiments.file.Axis;
import dev.syrinx.plugins.experiments.file.Cell;
import dev.syrinx.plugins.experiments.file.CellGroup;
import dev.syrinx.plugins.experiments.file.Experiment;
import dev.syrinx.plugins.experiments.file.ExperimentFile;
import dev.syrinx.plugins.experiments.file.Fold;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Runs one experiment file, cell after cell and each on all cores. For one thread. */
final class ExperimentRun implements AutoCloseable {
    private final Reporter user;
    private final Engine engine;
    private final Steps steps;
    private final Experiment experiment;

    /** Reads and checks the file. It opens an engine of its own, which caches features and reports to the steps. */
    ExperimentRun(Path file, Settings settings) {
        user = settings.reporter();
        StepLog log = new StepLog(user);
        Settings own = settings.withReporter(log).withFeatureCache(settings.cache());
        Engine first = Engine.open(own);
        try {
            experiment = ExperimentFile.read(file, first);
        } catch (RuntimeException e) {
            first.close();
            throw e;
        }
        Optional<Locale> language = experiment.data().language();
        language.ifPresent(given -> first.close());
        engine = language.map(own::withLanguage).map(Engine::open).orElse(first);
        steps = new Steps(engine, log, user);
    }

    /** What {@link #run} would do, in lines of text. It reads the corpora's lists and the lexicon, and no audio. */
    List<String> plan() {
        Optional<Lexicon> lexicon = experiment.data().lexicon().map(engine::readLexicon);
        List<Fold> folds = Fold.of(experiment, path -> usable(engine.readCorpus(path), path));
        // The lexicon of a phone task is not known until its corpora have been aligned.
        if (!experiment.data().phones()) {
            for (Cell cell : experiment.cells()) {
                refusal(cell, folds.get(0).train(), lexicon).ifPresent(reason -> {
                    throw new UsageException("The cell '" + cell.label() + "' cannot be trained. " + reason);
                });
            }
        }
        List<String> lines = new ArrayList<>(List.of(experiment.name()));
        for (Fold fold : folds) {
            lines.add(("  " + fold.name()).stripTrailing() + "  train: " + Provenance.size(fold.train()));
            fold.sets()
                    .forEach(set -> lines.add(("  " + fold.name()).stripTrailing() + "  " + set.name() + ": "
                            + Provenance.size(set.corpus())));
        }
        lines.addAll(new Provenance(engine, experiment, folds).method());
        long systems = experiment.cells().stream()
                .map(cell -> List.of(cell.trainCondition(), cell.frontEnd(), cell.units()))
                .distinct()
                .count();
        long trainings =
                folds.stream().mapToInt(fold -> fold.holdsOut() ? 2 : 1).sum();
        lines.add(Listing.count(experiment.cells().size(), "cell") + ", with "
                + Listing.count(systems * trainings, "model") + " to train:");
        for (Cell cell : experiment.cells()) {
            lines.add("  " + cell.label());
            lines.add("      " + cell.frontEnd() + "  " + cell.units() + "  " + cell.decoder() + "  "
                    + cell.languageModel());
        }
        for (CellGroup group : experiment.groups()) {
            lines.add("  " + group.label());
            group.members().forEach(cell -> lines.add("      with " + cell.label()));
        }
        return lines;
    }

    /** Runs every cell, keeping its files under {@code out}. One that fails is reported, and the others go on. */
    Results run(Path out) {
        return withData((folds, models) -> {
            Map<Cell, GroupRun.Member> finished = new HashMap<>();
            List<CellResult> cells = new ArrayList<>(run(experiment.cells(), folds, models, out, finished));
            for (CellGroup group : experiment.groups()) {
                user.info("Combination: " + group.label());
                cells.add(combine(group, folds, out, finished));
            }
            user.info(steps.summary() + ".");
            Provenance provenance = new Provenance(engine, experiment, folds);
            Stream<String> warnings = steps.warnings().stream().map(warning -> "Warning: " + warning);
            List<String> notes = Stream.of(experiment.notes().stream(), provenance.method().stream(), warnings)
                    .flatMap(all -> all)
                    .toList();
            return new Results(
                    experiment.name(), experiment.axes(), experiment.data().phones(), cells, notes, provenance.facts());
        });
    }

    /** Runs a shard's cells into the cache, where a run of all of them will find their steps. */
    List<CellResult> run(Shard shard, Path out) {
        return withData((folds, models) -> {
            List<CellResult> cells = run(shard.of(experiment.cells()), folds, models, out, new HashMap<>());
            user.info(steps.summary() + ".");
            return cells;
        });
    }

    @Override
    public void close() {
        engine.close();
    }

    private <R> R withData(BiFunction<List<Fold>, Models, R> work) {
        return new Cache(engine.settings().cache(), user).using(() -> {
            Experiment.Data data = experiment.data();
            Optional<Lexicon> words = data.lexicon().map(engine::readLexicon);
            Function<Path, Corpus> spoken = spoken(words);
            List<Fold> folds = Fold.of(
                    experiment, path -> usable(transcribed(spoken.apply(path), () -> reference(words, spoken)), path));
            Optional<Lexicon> lexicon =
                    data.phones() ? Optional.of(PhoneTask.lexicon(folds.stream().map(Fold::train))) : words;
            return work.apply(folds, new Models(engine, steps, lexicon));
        });
    }

    private List<CellResult> run(
            List<Cell> some, List<Fold> folds, Models models, Path out, Map<Cell, GroupRun.Member> finished) {
        Map<Cell, CellResult> refused = new HashMap<>();
        for (Cell cell : some) {
            refusal(cell, folds.get(0).train(), models.lexicon()).ifPresent(reason -> {
                user.warn("The cell '" + cell.label() + "' cannot be trained. " + reason);
                refused.put(cell, scoring().failed(cell, reason));
            });
        }
        List<CellResult> results = new ArrayList<>();
        for (Cell cell : some) {
            if (refused.containsKey(cell)) {
                results.add(refused.get(cell));
                continue;
            }
            user.info("Cell " + (experiment.cells().indexOf(cell) + 1) + " of "
                    + experiment.cells().size() + ": " + cell.label());
            results.add(run(cell, folds, models, out, finished));
        }
        return results;
    }

    /** Why a cell's chain of training stages cannot work, if that is known before it starts. */
    private Optional<String> refusal(Cell cell, Corpus train, Optional<Lexicon> lexicon) {
        try {
            engine.checkTraining(
                    new TrainingPlan(
                            new TrainingPlan.FromNothing(FrontEnds.exactly(cell.frontEnd())),
                            experiment.data().letters()
                                    ? Optional.of(
                                            SpokenWords.of(train.utterances()).spelled())
                                    : lexicon,
                            cell.units(),
                            List.of()),
                    train);
            return Optional.empty();
        } catch (SyrinxException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    /** A cell that succeeds is added to {@code finished}. */
    private CellResult run(Cell cell, List<Fold> folds, Models models, Path out, Map<Cell, GroupRun.Member> finished) {
        Passes passes = new Passes(engine, steps);
        return attempt(cell.label(), reason -> scoring().failed(cell, reason), () -> {
            List<FoldRun.Outcome> outcomes = folds.stream()
                    .map(fold -> new FoldRun(cell, fold, experiment.data(), models, passes).run())
                    .toList();
            CellResult result = scoring().of(cell, CellFolder.write(out, cell, outcomes, engine), outcomes);
            if (!experiment.groups().isEmpty()) {
                finished.put(cell, new GroupRun.Member(cell, outcomes));
            }
            return result;
        });
    }

    private CellResult combine(CellGroup group, List<Fold> folds, Path out, Map<Cell, GroupRun.Member> finished) {
        List<GroupRun.Member> members = group.members().stream()
                .map(finished::get)
                .filter(Objects::nonNull)
                .toList();
        return attempt(group.label(), reason -> scoring().failed(group, reason), () -> {
            if (members.size() < 2) {
                throw new SyrinxException(
                        "Fewer than two of the cells to be combined have results. Mend those that failed.");
            }
            group.members().stream()
                    .filter(cell -> !finished.containsKey(cell))
                    .forEach(cell -> engine.services()
                            .reporter()
                            .warn("The cell '" + cell.label() + "' failed, and is left out of '" + group.label()
                                    + "'."));
            List<List<Hypotheses>> byFold = new GroupRun(engine, steps).run(members);
            return scoring().of(group, CellFolder.write(out, group, folds, byFold, engine), members, folds, byFold);
        });
    }

    private CellResult attempt(String label, Function<String, CellResult> failed, Supplier<CellResult> work) {
        String reason;
        try {
            return work.get();
        } catch (SyrinxException e) {
            reason = String.valueOf(e.getMessage());
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            reason = Skips.describe(e, user);
        }
        user.warn("The cell '" + label + "' failed. " + reason);
        return failed.apply(reason);
    }

    private CellScoring scoring() {
        return new CellScoring(
                engine.services(), engine.tool(Scoring.class), experiment.data().phoneMap());
    }

    /** Reads corpora with their words as they are spoken, so that models, n-grams and references share a vocabulary. */
    private Function<Path, Corpus> spoken(Optional<Lexicon> words) {
        Path train = experiment.data().train();
        Normalisation text = engine.tool(Normalisation.class);
        if (words.isEmpty()) {
            Normaliser open = text.forText(engine.readCorpus(train));
            return path -> open.likeliest(engine.readCorpus(path));
        }
        Normaliser normaliser = text.forVocabulary(words.get().vocabulary());
        return path -> engine.tool(Transcription.class).normalise(engine.readCorpus(path), normaliser, likeliest -> {
            Corpus speech = usable(normaliser.likeliest(engine.readCorpus(train)), train);
            Chain frontEnd = experiment.cells().get(0).frontEnd();
            return engine.readModel(new Models(engine, steps, words)
                    .acoustic(List.of(), frontEnd, List.of(Spec.named("monophone")), speech)
                    .file());
        });
    }

    private Corpus transcribed(Corpus corpus, Supplier<Models.Trained> reference) {
        if (!experiment.data().isolated().isEmpty()) {
            return new IsolatedWords(engine, steps, experiment.data().isolated()).of(corpus, reference.get());
        }
        return experiment.data().phones()
                ? new PhoneTask(engine, steps, experiment.data().phoneMap(), reference).transcribe(corpus)
                : corpus;
    }

    /** The default system, which belongs to no cell. */
    private Models.Trained reference(Optional<Lexicon> words, Function<Path, Corpus> spoken) {
        Chain frontEnd = engine.frontEnds().expand(Chain.parse(Axis.FRONTEND.defaultValue()));
        Spec units = Spec.parse(Axis.UNITS.defaultValue());
        Chain stages = engine.services()
                .configure(TrainingStage.class, units)
                .extension()
                .usualChain(units);
        Path train = experiment.data().train();
        return new Models(engine, steps, words)
                .acoustic(List.of(), frontEnd, stages.specs(), usable(spoken.apply(train), train));
    }

    /** The utterances that can be trained on or scored. */
    private Corpus usable(Corpus corpus, Path path) {
        Predicate<Utterance> usable = u -> u.words().isPresent()
                || (experiment.data().phones() && !u.labels().isEmpty());
        List<Utterance> kept = corpus.utterances().stream().filter(usable).toList();
        if (kept.isEmpty()) {
            throw new SyrinxException(path + " has no utterance with both audio and a transcript.");
        }
        int left = corpus.utterances().size() + corpus.withoutAudio().size() - kept.size();
        if (left > 0) {
            engine.services()
                    .reporter()
                    .warn("Left out of " + path + " for want of audio or a transcript: "
                            + Listing.count(left, "utterance") + ". 'syrinx corpus check' lists them.");
        }
        return Corpus.of(kept);
    }
}

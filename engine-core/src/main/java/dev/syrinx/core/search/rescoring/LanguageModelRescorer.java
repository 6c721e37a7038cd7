package dev.syrinx.core.search.rescoring;

import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.lm.OnDemandModel;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.rescoring.Rescorer;
import dev.syrinx.api.rescoring.RescoringServices;
import dev.syrinx.core.search.lattice.Expansion;
import dev.syrinx.core.search.lattice.OnDemandScores;
import dev.syrinx.core.search.lattice.WordScores;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.LongAdder;

/** Puts a language model's scores into a column, swaps them for an older model's within it, or mixes the two. */
final class LanguageModelRescorer {
    private static final int USUAL_MAX_ARCS = 500_000;
    private static final int USUAL_MAX_GROWTH = 4;
    private static final int USUAL_HISTORY = 3;

    private final String name;
    private final Column column;
    private final Optional<OpenVocabularyNgram> old;
    private final Optional<Double> mix;
    private final Optional<Double> givenScale;
    private final Optional<Optional<Double>> beam;
    private final Optional<Optional<Integer>> history;
    private final Optional<Integer> maxArcs;
    private final int batch;
    private final Reporter reporter;

    private final Set<String> prunedIds = new ConcurrentSkipListSet<>();
    private final LongAdder queries = new LongAdder();
    private final LongAdder batches = new LongAdder();

    /** The options are {@link ExpansionOptions}. */
    LanguageModelRescorer(Options options, RescoringServices rescoring) {
        Services services = rescoring.services();
        name = options.spec().name();
        mix = options.get(ExpansionOptions.MIX);
        column = options.get(ExpansionOptions.COLUMN)
                .map(Column::new)
                .orElse(mix.isEmpty() ? Column.LM : new Column(name.replaceFirst("^(?=\\d)", "lm-")));
        if (mix.isPresent() && column.equals(Column.LM)) {
            throw new UsageException("With mix, '" + name + "' needs a column of its own. Leave out column=lm, or"
                    + " give mix=none to replace the scores there.");
        }
        givenScale = Optional.ofNullable(rescoring.givenScales().get(column));
        beam = options.get(ExpansionOptions.BEAM);
        history = options.get(ExpansionOptions.HISTORY);
        maxArcs = options.get(ExpansionOptions.MAX_ARCS);
        batch = options.get(ExpansionOptions.BATCH);
        reporter = services.reporter();
        old = options.get(ExpansionOptions.OLD).map(file -> OpenVocabularyNgram.read(file, options, services));
    }

    /** A rescorer that asks a model on demand, and closes it. */
    Rescorer of(OnDemandModel<?> model) {
        return closing(lattice -> onDemand(lattice, model), model::close);
    }

    /**
     * A rescorer for an automaton, which is exact unless asked not to be.
     *
     * @param onDemand empty to decide by the model and the other options
     */
    Rescorer of(Automaton model, Optional<Boolean> onDemand) {
        boolean merges = history.flatMap(words -> words).isPresent();
        if (merges && !onDemand.orElse(true)) {
            throw new UsageException("Histories are merged only on demand. Leave out history or on-demand=false.");
        }
        return closing(
                onDemand.orElseGet(() -> merges || model.neverForgets())
                        ? lattice -> onDemand(lattice, id -> new AutomatonSession(model, lattice.words()))
                        : lattice -> directly(lattice, model.scores(lattice.words())),
                () -> model.warnOfUnknownWords(reporter));
    }

    private Lattice directly(Lattice lattice, WordScores scores) {
        Expansion expansion = expansion(lattice, scores);
        Optional<Double> width = beam.flatMap(given -> given);
        Optional<Lattice> exact = width.isEmpty() ? expansion.exact(limit(lattice)) : Optional.empty();
        return exact.orElseGet(() -> pruned(expansion, width));
    }

    private Lattice pruned(Expansion expansion, Optional<Double> width) {
        Expansion.Pruned pruned =
                expansion.pruned(width.orElse(Double.POSITIVE_INFINITY), limit(expansion.lattice()), batch);
        if (pruned.cutShort()) {
            prunedIds.add(pruned.lattice().id());
        }
        return pruned.lattice();
    }

    private <S> Lattice onDemand(Lattice lattice, OnDemandModel<S> model) {
        boolean whole = Expansion.unfoldsCheaply(lattice);
        try (OnDemandModel.Session<S> session = model.open(lattice.id())) {
            OnDemandScores<S> scores = new OnDemandScores<>(
                    session, lattice.words(), history.orElse(whole ? Optional.empty() : Optional.of(USUAL_HISTORY)));
            Expansion expansion = expansion(lattice, scores);
            Lattice rescored =
                    pruned(expansion, beam.orElse(whole ? Optional.empty() : Optional.of(expansion.usualBeam())));
            queries.add(scores.queries());
            batches.add(scores.batches());
            return rescored;
        }
    }

    private int limit(Lattice lattice) {
        return maxArcs.orElse(Math.max(USUAL_MAX_ARCS, USUAL_MAX_GROWTH * lattice.arcs()));
    }

    private Expansion expansion(Lattice lattice, WordScores scores) {
        return new Expansion(
                mix.map(share -> withMixingColumn(lattice, share)).orElse(lattice),
                old.<WordScores>map(first -> new ScoreDifference(scores, first.scores(lattice.words())))
                        .orElse(scores),
                column,
                old.isPresent() || mix.isPresent());
    }

    /**
     * The column of a mixture holds the new scores less the old. So the LM scale stays that of both models together, as
     * posteriors need, and tuning the column's scale tunes the share.
     */
    private Lattice withMixingColumn(Lattice lattice, double share) {
        int lm = lattice.columns().indexOf(Column.LM);
        if (lm < 0) {
            throw new SyrinxException(
                    "The lattice '" + lattice.id() + "' has no column lm to mix '" + name + "' with. Give mix=none.");
        }
        Weights weights = lattice.weights();
        return lattice.withColumn(column, arc -> old.isPresent() ? 0 : -lattice.score(arc, lm))
                .withWeights(weights.withScale(column, givenScale.orElse(share * weights.lmScale())));
    }

    private Rescorer closing(Rescorer rescorer, Runnable closeModel) {
        return new Rescorer() {
            @Override
            public Lattice rescore(Lattice lattice) {
                return rescorer.rescore(lattice);
            }

            @Override
            public void close() {
                closeModel.run();
                report();
            }
        };
    }

    private void report() {
        old.ifPresent(first -> first.warnOfUnknownWords(reporter));
        if (queries.sum() > 0) {
            reporter.info(String.format(
                    Locale.ROOT,
                    "Asked '%s' on demand: %,d queries in %,d batches",
                    name,
                    queries.sum(),
                    batches.sum()));
        }
        if (!prunedIds.isEmpty()) {
            reporter.warn("Only the most promising paths were rescored in " + Listing.count(prunedIds.size(), "lattice")
                    + " that would have grown too large: " + Listing.of(prunedIds)
                    + ". Raise the rescorer's max-arcs to keep more.");
        }
    }
}

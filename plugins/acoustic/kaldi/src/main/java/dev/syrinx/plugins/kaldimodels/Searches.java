package dev.syrinx.plugins.kaldimodels;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.decoding.DecoderExtension;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.Decision;
import dev.syrinx.api.lattice.Hypothesis;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.rescoring.Rescorer;
import dev.syrinx.api.rescoring.RescorerExtension;
import dev.syrinx.api.rescoring.RescoringServices;
import dev.syrinx.api.rescoring.ScoredCorpus;
import dev.syrinx.api.signal.TimeSpan;
import dev.syrinx.api.tool.graph.GraphPlan;
import dev.syrinx.plugins.kaldi.hmm.TransitionModel;
import dev.syrinx.plugins.kaldi.hmm.WordAligner;
import dev.syrinx.plugins.kaldi.hmm.WordBoundaries;
import dev.syrinx.plugins.wfst.Beams;
import dev.syrinx.plugins.wfst.FrameClock;
import dev.syrinx.plugins.wfst.GraphSearch;
import dev.syrinx.plugins.wfst.WfstExtension;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model's graphs with all that is done to their lattices: rescoring, word times and rejection. Thread-safe. */
final class Searches {
    /** The usual margin of rejection: how much more the grammar's best path may cost than the model's own n-gram's. */
    private static final double REJECTION_COST = 2;

    private final Path folder;
    private final ModelGraphs graphs;
    private final int pdfs;
    private final Beams beams;
    private final Weights weights;
    private final GraphPlan plan;
    private final Optional<WordBoundaries> boundaries;
    private final Optional<Rescorer> rescorer;
    private final Services services;

    Searches(ModelLayout layout, TransitionModel model, ModelSettings settings, GraphPlan plan, Services services) {
        this.plan = plan;
        this.services = services;
        GraphPlan.SearchSettings asked = plan.search();
        Configured<DecoderExtension> decoder = services.configure(DecoderExtension.class, asked.decoder());
        if (!(decoder.extension() instanceof WfstExtension)) {
            throw new UsageException("The decoder '" + asked.decoder().name() + "' builds its search from a lexicon,"
                    + " which this model lacks. Leave out --decoder, or give wfst.");
        }
        beams = WfstExtension.beams(decoder.options(), settings.beams()).scaled(asked.beamScale());
        weights = new Weights(asked.lmScale().orElse(1 / settings.acousticScale()), asked.wordPenalty());
        pdfs = model.pdfs();
        folder = layout.graphFolder();
        graphs = ModelGraphs.read(folder, model, plan.languageModel(), services);
        boundaries = Stream.of("phones/word_boundary.int", "word_boundary.int")
                .map(folder::resolve)
                .filter(Files::isRegularFile)
                .findFirst()
                .map(file -> new WordBoundaries(model, file, services.reporter()));
        if (boundaries.isEmpty()) {
            services.reporter().warn(folder + " has no word_boundary.int, so the times of words are rough.");
        }
        rescorer = layout.find("rescore/G.carpa")
                .filter(any -> plan.languageModel().isEmpty())
                .map(file -> rescorer(file, folder.resolve("words.txt")));
    }

    private Rescorer rescorer(Path file, Path words) {
        Spec spec = Spec.named("ngram").with("lm", file).with("old", file.resolveSibling("G.fst"));
        Configured<RescorerExtension> ngram = services.configure(
                RescorerExtension.class, Files.isRegularFile(words) ? spec.with("word-table", words) : spec);
        return ngram.extension().create(ngram.options(), new RescoringServices() {
            @Override
            public Services services() {
                return services;
            }

            @Override
            public ScoredCorpus score(Path model, Path corpus) {
                throw new UnsupportedOperationException("An n-gram scores no audio");
            }
        });
    }

    List<String> warnings() {
        return graphs.warnings();
    }

    /** The phones that adaptation leaves out: those of {@code silence.csl}, or else those outside words. */
    IntPredicate silencePhones() {
        Path list = folder.resolve("phones/silence.csl");
        if (!Files.isRegularFile(list)) {
            return phone -> boundaries.isPresent() && boundaries.get().isPausePhone(phone);
        }
        Set<Integer> phones = ModelGraphs.numbers(list, services);
        return phones::contains;
    }

    /** The words that the plan chooses. */
    List<Transcript.Word> words(Lattice lattice) {
        return plan.decision().words(lattice, services.lattices());
    }

    /** A plain search with lattices, for the passes before the last. */
    GraphSearch earlierPass() {
        return new GraphSearch(graphs.searched(), pdfs, beams, weights);
    }

    /** {@code keepsLattices} tells whether the caller wants more of a lattice than its {@link #words}. */
    Run newRun(boolean keepsLattices) {
        return new Run(keepsLattices || rescorer.isPresent() || plan.decision() != Decision.BEST_PATH);
    }

    /** One utterance after another, for one thread. */
    final class Run {
        private final GraphSearch search;

        /** The model's own n-gram stands for all other speech. */
        private final @Nullable GraphSearch background;

        private Run(boolean lattices) {
            Beams bestOnly = beams.withLatticeBeam(0);
            search = new GraphSearch(graphs.searched(), pdfs, lattices ? beams : bestOnly, weights);
            background = plan.rejection().isPresent() ? new GraphSearch(graphs.own(), pdfs, bestOnly, weights) : null;
        }

        void advance(float[] logLikelihoods, int offset) {
            search.advance(logLikelihoods, offset);
            if (background != null) {
                background.advance(logLikelihoods, offset);
            }
        }

        void advance(StateScores scores) {
            search.advance(scores);
            if (background != null) {
                background.advance(scores);
            }
        }

        List<Transcript.Word> partial(FrameClock clock) {
            return services.lattices()
                    .bestPath(timed(search.partial("", clock), clock))
                    .words();
        }

        GraphSearch.Result finish(String id, FrameClock clock) {
            GraphSearch.Result found = search.finish(id, clock);
            if (background != null) {
                Lattice other = timed(background.finish(id, clock).lattice(), clock);
                double margin = plan.rejection().orElseThrow() * REJECTION_COST * weights.lmScale();
                Hypothesis best = services.lattices().bestPath(other);
                if (!found.complete()
                        || services.lattices().bestPath(found.lattice()).score(weights)
                                < best.score(weights) - margin) {
                    return new GraphSearch.Result(Lattice.of(id, List.of(rejected(best)), weights), true);
                }
            }
            Lattice lattice =
                    rescorer.map(ngram -> ngram.rescore(found.lattice())).orElse(found.lattice());
            return new GraphSearch.Result(timed(lattice, clock), found.complete());
        }
    }

    /** One word in place of all that was said, if anything was. */
    private static Hypothesis rejected(Hypothesis said) {
        List<TimeSpan> times =
                said.words().stream().flatMap(word -> word.time().stream()).toList();
        if (times.isEmpty()) {
            return said;
        }
        TimeSpan span = new TimeSpan(
                times.get(0).startSeconds(), times.get(times.size() - 1).endSeconds());
        return new Hypothesis(List.of(new Transcript.Word(DecodingPlan.REJECTED, Optional.of(span))), said.scores());
    }

    private Lattice timed(Lattice lattice, FrameClock clock) {
        if (boundaries.isEmpty() || !lattice.hasAlignments()) {
            return lattice;
        }
        try {
            return WordAligner.align(lattice, boundaries.get(), clock.framesPerSecond());
        } catch (SyrinxException e) {
            services.reporter()
                    .warn("The times of the words of '" + lattice.id() + "' are rough, since " + e.getMessage() + ".");
            return lattice;
        }
    }
}

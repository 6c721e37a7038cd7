package dev.syrinx.plugins.lattice;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.plugins.kaldi.hmm.TransitionModel;
import dev.syrinx.plugins.kaldi.hmm.WordAligner;
import dev.syrinx.plugins.kaldi.hmm.WordBoundaries;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Gives the lattices of one archive the times of their words, if the model that made them is at hand. */
final class KaldiWordTimes {
    private static final Option<Boolean> ALIGN = Option.flag(
                    "align", "Move each word to its own frames, if the two files below are there.")
            .byDefault(true);
    private static final Option<Optional<Path>> MODEL = Option.file(
                    "model", "Kaldi's final.mdl, for word times; auto looks beside the archive and one folder up.")
            .optional("auto");
    private static final Option<Optional<Path>> WORD_BOUNDARY = Option.file(
                    "word-boundary", "Kaldi's word_boundary.int; auto looks beside words.txt and in the model's graph.")
            .optional("auto");

    static final List<Option<?>> OPTIONS = List.of(ALIGN, MODEL, WORD_BOUNDARY);

    private static final String BOUNDARIES = "phones/word_boundary.int";

    private final Path archive;
    private final double framesPerSecond;
    private final Reporter reporter;
    private final Optional<WordBoundaries> boundaries;
    private final List<String> failures = new ArrayList<>();
    private String firstReason = "";

    KaldiWordTimes(Options options, Path archive, boolean binary, KaldiConventions conventions, Reporter reporter) {
        this.archive = archive;
        this.reporter = reporter;
        framesPerSecond = conventions.framesPerSecond();
        Reporter.Level level = KaldiConventions.levelFor(archive, binary);
        boundaries = options.get(ALIGN) ? open(options, conventions.table(), level) : Optional.empty();
    }

    private Optional<WordBoundaries> open(Options options, Optional<Path> words, Reporter.Level level) {
        Optional<Path> model = options.get(MODEL).or(() -> KaldiConventions.beside(archive, "final.mdl"));
        Optional<Path> table = options.get(WORD_BOUNDARY)
                .or(() -> Stream.concat(
                                words.stream().map(file -> file.resolveSibling(BOUNDARIES)),
                                model.stream().flatMap(KaldiWordTimes::inGraphsOf))
                        .filter(Files::isRegularFile)
                        .findFirst());
        if (model.isPresent() && table.isPresent()) {
            reporter.report(level, "Word times follow from " + model.get() + " and " + table.get() + ".");
            return Optional.of(new WordBoundaries(TransitionModel.read(model.get()), table.get(), reporter));
        }
        if (options.get(MODEL).isPresent() || options.get(WORD_BOUNDARY).isPresent()) {
            throw new UsageException("Word times need both of Kaldi's files."
                    + " Give kaldi:model=final.mdl,word-boundary=word_boundary.int.");
        }
        reporter.report(
                level,
                "Word times are right only if lattice-align-words made this archive."
                        + " If not, give --reader kaldi:model=final.mdl,word-boundary=word_boundary.int.");
        return Optional.empty();
    }

    /** All graphs of a model share its phones, so any will do. */
    private static Stream<Path> inGraphsOf(Path model) {
        String[] names = model.toAbsolutePath().resolveSibling(".").toFile().list();
        return Stream.of(names == null ? new String[0] : names)
                .filter(name -> name.startsWith("graph"))
                .sorted()
                .map(name -> model.resolveSibling(name).resolve(BOUNDARIES));
    }

    /** Returns the lattice itself if it cannot be aligned. */
    Lattice align(Lattice lattice) {
        if (boundaries.isEmpty() || !lattice.hasAlignments() || !lattice.hasTimes()) {
            return lattice;
        }
        try {
            return WordAligner.align(lattice, boundaries.get(), framesPerSecond);
        } catch (SyrinxException e) {
            firstReason = failures.isEmpty() ? String.valueOf(e.getMessage()) : firstReason;
            failures.add(lattice.id());
            return lattice;
        }
    }

    void warnOfFailures() {
        if (!failures.isEmpty()) {
            reporter.warn(archive + ": word times may be wrong in " + Listing.count(failures.size(), "lattice") + ": "
                    + Listing.of(failures) + ". The first could not be aligned, since " + firstReason
                    + ". Check that this model made them.");
        }
    }
}

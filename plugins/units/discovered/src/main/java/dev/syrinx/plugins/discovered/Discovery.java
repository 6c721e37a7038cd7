package dev.syrinx.plugins.discovered;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Chain;
import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FittingData;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.frontend.FrontEndExtension;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.training.Trainer;
import dev.syrinx.plugins.numerics.KMeans;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Finds the units of a corpus. */
final class Discovery {
    private static final Option<Optional<Integer>> UNITS = Option.integer(
                    "units", 2, 10_000, "How many units to find; auto follows the amount of data.")
            .optional("auto");
    private static final Option<Optional<String>> FEATURES = Option.text(
                    "features", "The front end that is cut; auto is detectors if phones are known, else plain cepstra.")
            .optional("auto");
    private static final Option<Optional<Path>> DETECTORS = Option.file(
                    "detectors", "Instead of features: a model whose detectors are used as they are.")
            .optional("none");
    private static final Option<Double> SPEECH_RATE = Option.real(
                    "speech-rate",
                    1,
                    1000,
                    "Segments for each second of speech, from which the threshold is calibrated.")
            .byDefault(19.0);
    private static final Option<Optional<Double>> RATE = Option.real(
                    "rate", 1, 1000, "Instead of speech-rate: segments for each second of audio, pauses included.")
            .optional("auto");
    private static final Option<Optional<Double>> THRESHOLD = Option.real(
                    "threshold",
                    0,
                    1e12,
                    "Instead of a rate: add segments until a frame's mean distortion is this low.")
            .optional("auto");
    private static final Option<Double> OVER_SEGMENTATION = Option.real(
                    "over-segmentation", 0.1, 100, "Stop anyway at this many segments for each phone.")
            .byDefault(3.0);
    private static final Option<Double> LONGEST_MS =
            Option.real("max-length-ms", 1, 5000, "The longest segment.").byDefault(400.0);
    private static final Option<Clustering> CLUSTERING = Option.choice(
                    "clustering", Clustering.class, "Start k-means from k-means++ seeds, or grow it by splitting.")
            .byDefault(Clustering.SEEDED);
    private static final Option<Double> MIN_GAIN = Option.real(
                    "min-gain", 0, 1, "Splitting stops when a new unit lowers the distortion by less than this share.")
            .byDefault(0.0);
    private static final Option<Integer> SEED = Option.integer(
                    "seed", 0, Integer.MAX_VALUE, "Chooses the random numbers of clustering.")
            .byDefault(1);

    static final List<Option<?>> OPTIONS = List.of(
            UNITS,
            FEATURES,
            DETECTORS,
            SPEECH_RATE,
            RATE,
            THRESHOLD,
            OVER_SEGMENTATION,
            LONGEST_MS,
            CLUSTERING,
            MIN_GAIN,
            SEED);

    private static final Spec DETECTOR_BANK = Spec.named("detectors");

    /** Has no deltas: they peak where a sound changes, and would turn each boundary into a segment of its own. */
    private static final Chain PLAIN = Chain.parse("mfcc+cmvn");

    private enum Clustering {
        SEEDED,
        SPLITTING
    }

    private Discovery() {}

    static DiscoveredUnits of(Options options, Trainer trainer) {
        Reporter reporter = trainer.services().reporter();
        Kernels kernels = trainer.services().kernels();
        reporter.info("Finding units in a second front end");
        FrontEnd frontEnd = fit(options, trainer);
        FittingData data = trainer.features(frontEnd);
        Segmentation limits = new Segmentation(0, options.get(OVER_SEGMENTATION), options.get(LONGEST_MS) / 1000);
        Segmentation segmentation = limits.withThreshold(options.get(THRESHOLD)
                .orElseGet(() ->
                        ThresholdCalibration.threshold(limits, rate(options, trainer), data, trainer.services())));
        Centroids centroids = CentroidsSurvey.run(segmentation, data, trainer.services());
        int wanted = options.get(UNITS).orElse(Math.max(2, (int) Math.sqrt((double) trainer.frames()) / 2));
        Codebook codebook = Codebook.of(centroids.sample(), points -> cluster(points, wanted, options), kernels);
        reporter.info(String.format(
                Locale.ROOT,
                "Found %s in %s, %.1f a second at threshold %.4g",
                Listing.count(codebook.size(), "unit"),
                Listing.count(centroids.segments(), "segment"),
                centroids.segments() / centroids.seconds(),
                segmentation.threshold()));
        return new DiscoveredUnits(frontEnd, segmentation, codebook, kernels);
    }

    /** Throws a {@link UsageException} if the options do not say what is cut. */
    static void check(Options options, Services services) {
        if (options.get(FEATURES).isPresent() && options.get(DETECTORS).isPresent()) {
            throw new UsageException("'features' and 'detectors' both say what is cut. Give one of them.");
        }
        options.get(FEATURES).stream()
                .flatMap(chain -> Chain.parse(chain).specs().stream())
                .filter(spec -> !spec.name().equals("none"))
                .forEach(spec -> services.configure(FrontEndExtension.class, spec));
    }

    /** Segments for each second of audio. */
    private static double rate(Options options, Trainer trainer) {
        try {
            return options.get(RATE).orElseGet(() -> options.get(SPEECH_RATE) * SpeechShare.of(trainer));
        } catch (UsageException e) {
            trainer.services()
                    .reporter()
                    .info("Ready-made features do not show their pauses, so all of them count as speech.");
            return options.get(SPEECH_RATE);
        }
    }

    private static FrontEnd fit(Options options, Trainer trainer) {
        return options.get(FEATURES)
                .map(Chain::parse)
                .or(() -> options.get(DETECTORS).map(model -> Chain.of(DETECTOR_BANK.with("from", model))))
                .map(trainer::fit)
                .or(() -> detectors(trainer))
                .orElseGet(() -> trainer.fit(PLAIN));
    }

    /** Trains the detectors. Returns empty if no phones are known, or if the detectors' table does not cover them. */
    private static Optional<FrontEnd> detectors(Trainer trainer) {
        List<Utterance> all = trainer.utterances();
        boolean labelled = 2 * all.stream().filter(u -> !u.labels().isEmpty()).count() > all.size();
        boolean alignable =
                trainer.hasLexicon() && all.stream().anyMatch(u -> u.words().isPresent());
        try {
            return labelled || alignable ? Optional.of(trainer.fit(Chain.of(DETECTOR_BANK))) : Optional.empty();
        } catch (SyrinxException e) {
            trainer.services()
                    .reporter()
                    .warn("No detectors can be trained, so plain features are cut. " + e.getMessage()
                            + " Here their options go in " + AcousticUnitsStage.NAME + ":features='detectors:...'.");
            return Optional.empty();
        }
    }

    private static KMeans.Clusters cluster(KMeans points, int units, Options options) {
        return switch (options.get(CLUSTERING)) {
            case SEEDED -> points.seeded(units, options.get(SEED));
            case SPLITTING -> points.split(units, options.get(MIN_GAIN), options.get(SEED));
        };
    }
}

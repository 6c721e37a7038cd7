package dev.syrinx.plugins.kaldimodels.gmm;

import dev.syrinx.api.extension.Services;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.model.StateScores;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.signal.Features;
import dev.syrinx.plugins.kaldi.hmm.TransitionModel;
import dev.syrinx.plugins.kaldi.io.KaldiInput;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/**
 * The mixture model of one of Kaldi's experiment folders, with the steps from raw features to its scores. Thread-safe.
 */
public final class MixtureModel {
    private final FeaturePipeline pipeline;
    private final Densities model;
    /** The speaker-independent twin of a model that was trained on adapted speech. */
    private final Optional<Densities> firstPass;

    private final Services services;
    private final AtomicBoolean warned = new AtomicBoolean();

    private MixtureModel(FeaturePipeline pipeline, Densities model, Optional<Densities> firstPass, Services services) {
        this.pipeline = pipeline;
        this.model = model;
        this.firstPass = firstPass;
        this.services = services;
    }

    /**
     * Reads a model, and those of {@code final.alimdl}, {@code final.mat}, {@code cmvn_opts}, {@code splice_opts} and
     * {@code delta_opts} that the folder has.
     *
     * @param featureDimension that of the raw features, such as 13
     */
    public static MixtureModel read(Path folder, Path finalMdl, int featureDimension, Services services) {
        if (Files.exists(folder.resolve("final.fmpe"))) {
            throw new SyrinxException(
                    folder.resolve("final.fmpe") + " belongs to fMMI features, which are not supported."
                            + " Use the model that this one was trained from.");
        }
        Densities model = Densities.read(finalMdl, services);
        FeaturePipeline pipeline = new FeaturePipeline(folder, featureDimension, services);
        if (pipeline.dimension != model.dimension()) {
            throw new SyrinxException(
                    finalMdl + " needs features of " + model.dimension() + " dimensions, but " + pipeline.origin
                            + ". Use the files that the model was trained with"
                            + (model.dimension() == 3 * (featureDimension + 3)
                                    ? ". If those add pitch, it is not supported."
                                    : "."));
        }
        Optional<Densities> firstPass = Optional.of(folder.resolve("final.alimdl"))
                .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                .map(file -> Densities.read(file, services));
        firstPass.ifPresent(twin -> requireTwins(twin, model));
        return new MixtureModel(pipeline, model, firstPass, services);
    }

    /** Whether mixtures come after the transition model that was just read. They stay to be read. */
    public static boolean follows(KaldiInput in) {
        return in.peek() == '<' && in.bytes().isAt("<DIMENSION>");
    }

    public TransitionModel transitions() {
        return model.transitions;
    }

    /** Whether {@link #scores} searches each utterance twice, to adapt to the speaker. */
    public boolean adapts() {
        return firstPass.isPresent();
    }

    /**
     * Gives the scores, by pdf, of each of one speaker's utterances. A supplier computes its features when it is
     * called, which any thread may do.
     *
     * @param search gives a lattice with transition ids. An utterance for which it throws a {@link SyrinxException} is
     *     left out of the speaker's transform.
     */
    public List<Supplier<StateScores>> scores(
            List<Features> rawFeaturesOfOneSpeaker,
            Function<StateScores, Lattice> search,
            IntPredicate isSilencePhone) {
        Function<Features, StateScores> scorer =
                new SpeakerPasses(rawFeaturesOfOneSpeaker, search, isSilencePhone).scorer();
        return rawFeaturesOfOneSpeaker.stream()
                .<Supplier<StateScores>>map(raw -> () -> scorer.apply(raw))
                .toList();
    }

    private static void requireTwins(Densities twin, Densities model) {
        boolean alike = twin.dimension() == model.dimension()
                && twin.transitions.size() == model.transitions.size()
                && twin.mixtures.size() == model.mixtures.size();
        for (int pdf = 0; alike && pdf < model.mixtures.size(); pdf++) {
            alike = twin.mixtures.get(pdf).components()
                    == model.mixtures.get(pdf).components();
        }
        if (!alike) {
            throw new SyrinxException(twin.file + " does not have the dimensions, states and Gaussians of " + model.file
                    + ". Use the files of one training run.");
        }
    }

    /** The passes of {@code steps/decode_fmllr.sh} before the last. */
    private final class SpeakerPasses {
        private final List<Features> utterances;
        private final Function<StateScores, Lattice> search;
        private final IntPredicate isSilencePhone;

        SpeakerPasses(List<Features> utterances, Function<StateScores, Lattice> search, IntPredicate isSilencePhone) {
            this.utterances = utterances;
            this.search = search;
            this.isSilencePhone = isSilencePhone;
        }

        Function<Features, StateScores> scorer() {
            Function<Features, Features> plain = pipeline.forSpeaker(utterances);
            if (firstPass.isEmpty()) {
                return plain.andThen(model::score);
            }
            Optional<Function<Features, Features>> once = adapted(plain, firstPass.get());
            if (once.isEmpty()) {
                warnOfNoTransform();
                // Kaldi goes on with the adapted model, which makes twice the errors on features that are not adapted.
                return plain.andThen(firstPass.get()::score);
            }
            return adapted(once.get(), model).orElse(once.get()).andThen(model::score);
        }

        /** Searches with some features and a model, and returns those features with a further transform. */
        private Optional<Function<Features, Features>> adapted(Function<Features, Features> before, Densities aligner) {
            if (utterances.stream().mapToLong(Features::frames).sum() <= LatticeFmllr.LEAST_FRAMES) {
                return Optional.empty();
            }
            LatticeFmllr fmllr = new LatticeFmllr(aligner, model, isSilencePhone, services.kernels());
            for (Features raw : utterances) {
                Features features = before.apply(raw);
                try {
                    Lattice lattice = search.apply(aligner.score(features));
                    fmllr.add(features, lattice, services.lattices().posteriors(lattice));
                } catch (FatalException e) {
                    throw e;
                } catch (SyrinxException e) {
                    services.reporter()
                            .detail("An utterance is left out of its speaker's transform: " + e.getMessage());
                }
            }
            return fmllr.estimate().map(map -> before.andThen(features -> map.apply(features, services.kernels())));
        }

        private void warnOfNoTransform() {
            if (!warned.getAndSet(true)) {
                services.reporter()
                        .warn(model.file + " adapts to each speaker, which takes over " + LatticeFmllr.LEAST_FRAMES
                                + " frames of speech. Some speakers have too little, and are decoded by "
                                + firstPass.orElseThrow().file.getFileName()
                                + " alone. If a speaker has several utterances, say so in utt2spk.");
            }
        }
    }
}

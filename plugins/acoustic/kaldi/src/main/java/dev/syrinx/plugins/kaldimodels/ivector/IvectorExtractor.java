package dev.syrinx.plugins.kaldimodels.ivector;

import dev.syrinx.api.extension.Services;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.kaldi.io.KaldiInput;
import dev.syrinx.plugins.kaldimodels.features.KaldiConfig;
import dev.syrinx.plugins.kaldimodels.features.OnlineCmvn;
import dev.syrinx.plugins.kaldimodels.features.SplicedTransform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Estimates a speaker's i-vector from the frames so far, as {@code ivector-extract-online2} does. Normalised features
 * choose the Gaussians, and the statistics are those of the raw ones, so the i-vector keeps the channel. Where Kaldi
 * takes 15 steps of conjugate gradients, this solves exactly. Immutable.
 */
public final class IvectorExtractor {
    /** A long utterance is taken in pieces of so many frames, which stay in the processor's cache. */
    private static final int PIECE = 192;

    private final Path file;
    private final Kernels kernels;
    private final OnlineCmvn cmvn;
    private final SplicedTransform lda;
    private final BackgroundModel background;
    private final Subspace subspace;
    private final double maxCount;
    private final double posteriorScale;
    private final double rememberedFrames;
    /** Whether the statistics too are of normalised features. */
    private final boolean normalisedStatistics;

    private IvectorExtractor(Path folder, KaldiConfig options, double defaultMaxCount, Services services) {
        kernels = services.kernels();
        maxCount = options.real("max-count", defaultMaxCount, 0, Float.MAX_VALUE);
        posteriorScale = options.real("posterior-scale", 0.1, 1e-6, 1);
        rememberedFrames = options.real("max-remembered-frames", 1000, 0, Float.MAX_VALUE);
        normalisedStatistics =
                options.flag("online-cmvn-iextractor", Files.exists(folder.resolve("online_cmvn_iextractor")));
        Path statistics = folder.resolve("global_cmvn.stats");
        Path transform = folder.resolve("final.mat");
        Path mixture = folder.resolve("final.dubm");
        file = folder.resolve("final.ie");
        cmvn = OnlineCmvn.read(statistics, config(folder, "online_cmvn.conf", "online_cmvn.conf", services));
        lda = new SplicedTransform(
                transform,
                config(folder, "splice.conf", "splice_opts", services),
                cmvn.dimension(),
                statistics.toString(),
                kernels);
        background = new BackgroundModel(mixture, options, kernels);
        // The paths are those of the machine that trained the model, and the rest say when Kaldi solves.
        options.ignore(
                "cmvn-config", "diag-ubm", "global-cmvn-stats", "ivector-extractor", "lda-matrix", "splice-config");
        options.ignore("greedy-ivector-extractor", "ivector-period", "num-cg-iters", "use-most-recent-ivector");
        options.requireKnown("i-vector extraction");
        subspace = KaldiInput.read(file, "the i-vector extractor", in -> new Subspace(in, kernels));
        requireSame(transform, lda.dimension(), mixture, background.dimension, "dimensions");
        requireSame(file, subspace.featureDimension, mixture, background.dimension, "dimensions");
        requireSame(file, subspace.gaussians, mixture, background.gaussians, "Gaussians");
    }

    /**
     * Reads Vosk's {@code ivector} folder, or Kaldi's {@code extractor} or {@code ivector_extractor}. The last takes
     * its options from {@code conf/ivector_extractor.conf} beside it.
     *
     * @param maxCount Kaldi's {@code --max-count}, unless those options have it. Vosk's is 100.
     */
    public static IvectorExtractor read(Path folder, double maxCount, Services services) {
        KaldiConfig options = folder.endsWith("ivector_extractor")
                ? KaldiConfig.readIfPresent(
                        folder.resolveSibling("conf").resolve("ivector_extractor.conf"), services.reporter())
                : KaldiConfig.defaults();
        return new IvectorExtractor(folder, options, maxCount, services);
    }

    /** Reads the first that there is of a file, its other name, and the one in {@code conf} beside the folder. */
    private static KaldiConfig config(Path folder, String name, String otherName, Services services) {
        for (Path file : List.of(
                folder.resolve(name),
                folder.resolve(otherName),
                folder.resolveSibling("conf").resolve(name))) {
            if (Files.exists(file)) {
                return KaldiConfig.read(file, services.reporter());
            }
        }
        throw new SyrinxException(
                "The i-vector extractor lacks " + folder.resolve(name) + ". Copy the whole folder again.");
    }

    private static void requireSame(Path one, int size, Path other, int otherSize, String what) {
        if (size != otherSize) {
            throw new SyrinxException(one + " has " + size + " " + what + ", but " + other + " has " + otherSize
                    + ". Use the files of one extractor.");
        }
    }

    public int dimension() {
        return subspace.dimension;
    }

    /** The values in a frame of the raw features. */
    public int inputDimension() {
        return cmvn.dimension();
    }

    public Stream newStream() {
        return new Stream();
    }

    /** One speaker's utterances. For one thread. */
    public final class Stream {
        private final OnlineCmvn.Stream normaliser = cmvn.newStream();
        private final SplicedTransform.Stream normalisedLda = lda.newStream();
        private final SplicedTransform.Stream rawLda = lda.newStream();
        private final BackgroundModel.Selector selector = background.new Selector();
        private final SpeakerStatistics statistics = new SpeakerStatistics(subspace, kernels);
        private boolean betweenUtterances;

        private Stream() {}

        /** Takes the first {@code count} frames of raw features. The last few wait for their right context. */
        public void accept(float[] frames, int count) {
            if (betweenUtterances && count > 0) {
                normaliser.forgetBeyond(rememberedFrames);
                statistics.forgetBeyond(rememberedFrames * posteriorScale);
                betweenUtterances = false;
            }
            for (int first = 0; first < count; first += PIECE) {
                int size = Math.min(PIECE, count - first);
                float[] piece = Arrays.copyOfRange(frames, first * inputDimension(), (first + size) * inputDimension());
                float[] normalised = normalisedLda.accept(normaliser.accept(piece, size), size);
                add(normalised, normalisedStatistics ? normalised : rawLda.accept(piece, size));
            }
        }

        /** Takes in the last frames. The next utterance starts from this one's statistics, scaled down as in Kaldi. */
        public void endUtterance() {
            float[] normalised = normalisedLda.finish();
            add(normalised, normalisedStatistics ? normalised : rawLda.finish());
            normaliser.endUtterance();
            betweenUtterances = true;
        }

        /** The i-vector from all frames so far, in a new array. It is zero before the first. */
        public float[] current() {
            float[] ivector = statistics.solve(maxCount);
            for (float value : ivector) {
                if (!Float.isFinite(value)) {
                    throw new SyrinxException(file
                            + " gives no i-vector for this audio, so its numbers are damaged. Copy the file again.");
                }
            }
            return ivector;
        }

        private void add(float[] normalised, float[] counted) {
            selector.visit(
                    normalised,
                    (frame, gaussian, posterior) -> statistics.add(
                            gaussian, (float) (posteriorScale * posterior), counted, frame * background.dimension));
        }
    }
}

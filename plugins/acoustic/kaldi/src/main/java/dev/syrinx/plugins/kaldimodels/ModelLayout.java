package dev.syrinx.plugins.kaldimodels;

import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.tool.graph.GraphPlan;
import dev.syrinx.plugins.kaldi.io.SubsamplingFactor;
import dev.syrinx.plugins.kaldimodels.features.FeatureExtractor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where the parts of a model are. Vosk's newer layout has {@code am/}, {@code conf/} and {@code graph/}, and its older
 * one has all in one folder. In Kaldi's, the graph and the features' options may be anywhere.
 */
final class ModelLayout {
    private static final List<String> GRAPHS = List.of("HCLG.fst", "HCLr.fst");

    private final GraphPlan.Parts given;
    private final Path modelFile;
    private final Path root;

    ModelLayout(GraphPlan.Parts given, Path modelFile) {
        this.given = given;
        this.modelFile = modelFile;
        Path folder = modelFile.resolveSibling("");
        root = folder.endsWith("am") && Files.isDirectory(folder.resolveSibling("conf"))
                ? folder.resolveSibling("")
                : folder;
    }

    Path modelFile() {
        return modelFile;
    }

    Path root() {
        return root;
    }

    /** The first of these files that the model has. */
    Optional<Path> find(String... names) {
        return Stream.of(names).map(root::resolve).filter(Files::isRegularFile).findFirst();
    }

    /** Vosk's older layout records no settings, and is always of a chain model. */
    boolean isFlatVosk() {
        return holdsGraph(root)
                && find("mfcc.conf").isPresent()
                && find(SubsamplingFactor.FILE).isEmpty();
    }

    Path graphFolder() {
        if (given.graph().isPresent()) {
            Path named = given.graph().get();
            Path folder = Files.isRegularFile(named) ? named.resolveSibling("") : named;
            if (!holdsGraph(folder)) {
                throw new SyrinxException(
                        named + " holds neither HCLG.fst nor HCLr.fst. Name the folder that mkgraph.sh made.");
            }
            return folder;
        }
        String[] names = root.toAbsolutePath().toFile().list((folder, name) -> name.startsWith("graph"));
        List<Path> found = Stream.concat(
                        Stream.of(root),
                        Stream.of(names == null ? new String[0] : names)
                                .sorted()
                                .map(root::resolve))
                .filter(ModelLayout::holdsGraph)
                .toList();
        if (found.size() != 1) {
            throw new UsageException(
                    given.model() + (found.isEmpty() ? " has no graph" : " has the graphs " + Listing.of(found))
                            + ". Name the folder of HCLG.fst and words.txt with --graph.");
        }
        return found.get(0);
    }

    private static boolean holdsGraph(Path folder) {
        return GRAPHS.stream().map(folder::resolve).anyMatch(Files::isRegularFile);
    }

    FeatureExtractor features(Reporter reporter) {
        find("conf/pitch.conf", "conf/online_pitch.conf").ifPresent(file -> {
            throw new SyrinxException(file + " says that the model needs pitch features, which are not supported.");
        });
        Path config = given.featureConfig()
                .or(() -> find("conf/mfcc.conf", "mfcc.conf", "conf/fbank.conf", "fbank.conf"))
                .orElseThrow(() -> new UsageException(given.model() + " does not say how its features are made."
                        + " Name the recipe's mfcc.conf or fbank.conf with --feature-config."));
        return String.valueOf(config.getFileName()).contains("fbank")
                ? FeatureExtractor.fbank(Optional.of(config), reporter)
                : FeatureExtractor.mfcc(Optional.of(config), reporter);
    }

    Path ivectorFolder() {
        return given.ivectorExtractor()
                .or(() -> find("ivector/final.ie", "ivector_extractor/final.ie").map(file -> file.resolveSibling("")))
                .orElseThrow(
                        () -> new UsageException(modelFile + " takes i-vectors, and their extractor is not beside it."
                                + " Name the folder of final.ie with --ivector-extractor."));
    }
}

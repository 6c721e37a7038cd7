package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.LatticeFiles;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.lattice.Hypothesis;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.model.ScorerExtension;
import dev.syrinx.api.tool.lm.Lstm;
import dev.syrinx.api.tool.lm.Perplexity;
import dev.syrinx.api.unit.UnitModelReader;
import dev.syrinx.testsupport.TestEngine;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What each release stored gives today what it gave then. The files come from {@code releases/make.sh}. */
class ReleasesIT {
    private static final Path RELEASES = Path.of("src/test/resources/releases");

    @TempDir
    Path folder;

    static List<Path> releases() {
        return Stream.of(RELEASES.toFile().listFiles(File::isDirectory))
                .map(File::toPath)
                .sorted()
                .toList();
    }

    /** Those with LSTMs and g2p models. */
    static Stream<Path> laterReleases() {
        return releases().stream().filter(release -> !release.endsWith("1.0.0"));
    }

    static Stream<Path> models() {
        return releases().stream()
                .flatMap(release -> Stream.of(release.resolve("models").toFile().listFiles()))
                .map(File::toPath)
                .sorted();
    }

    @ParameterizedTest
    @MethodSource("models")
    void aModelHearsTheSameWordsWithTheSameTimesAndScores(Path model) {
        Path release = model.getParent().getParent();
        Cli.ok(
                "decode",
                "--model",
                model,
                "--decoder",
                "viterbi",
                "--lattices",
                folder,
                "--out",
                folder.resolve("hyp"),
                release.resolve("speech.wav"));
        try (Syrinx syrinx = TestEngine.open()) {
            Hypothesis then = bestPath(
                    release.resolve("heard")
                            .resolve(model.getFileName().toString().replace(".model", ".slf")),
                    syrinx);
            Hypothesis now = bestPath(folder.resolve("speech.slf"), syrinx);
            assertThat(now.words()).isEqualTo(then.words());
            assertThat(now.score(Weights.DEFAULT)).isCloseTo(then.score(Weights.DEFAULT), withinPercentage(0.01));
        }
    }

    @Test
    void thereIsAModelOfEveryKindOfUnitsAndScorerAndOfEveryStageThatIsFitted() {
        try (Syrinx syrinx = TestEngine.open()) {
            List<Model> models = models().map(syrinx::readModel).toList();
            assertThat(models.stream().map(model -> model.units().model().format()))
                    .containsAll(syrinx.services().extensions(UnitModelReader.class).stream()
                            .map(UnitModelReader::name)
                            .toList());
            assertThat(models.stream().map(model -> model.scorer().spec().name()))
                    .containsAll(syrinx.services().extensions(ScorerExtension.class).stream()
                            .map(ScorerExtension::name)
                            .filter(name -> !name.equals(DecodingPlan.MODEL_SCORER.name()))
                            .toList());
            List<String> fitted = syrinx.services().extensions(FrontEndStage.class).stream()
                    .filter(stage -> stage.options().stream()
                            .allMatch(option -> option.defaultText().isPresent()))
                    .filter(stage ->
                            stage.fitting(Options.of(stage, Spec.named(stage.name()))) != FrontEndStage.Fitting.NONE)
                    .map(FrontEndStage::name)
                    .toList();
            assertThat(models.stream()
                            .flatMap(model -> model.frontEnd().links().stream())
                            .filter(link -> link.learned().length > 0)
                            .map(link -> link.spec().name()))
                    .containsAll(fitted)
                    .contains("speaker-transform");
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void latticesOfEachFormatAreRescoredAlike(Path release) {
        File[] results = release.resolve("lattices")
                .toFile()
                .listFiles(file -> file.getName().endsWith(".ctm"));
        assertThat(results).hasSizeGreaterThanOrEqualTo(4);
        for (File then : results) {
            List<Object> command = new ArrayList<>(List.of(
                    "rescore",
                    "--with",
                    "ngram:lm=" + release.resolve("bigram.arpa"),
                    "--mbr",
                    "--out",
                    folder.resolve("now.ctm"),
                    then.getPath().replaceFirst("\\.ctm$", "")));
            if (then.getName().startsWith("binary")) {
                command.addAll(List.of("--words", release.resolve("words.txt")));
            }
            Cli.ok(command.toArray());
            assertThat(folder.resolve("now.ctm")).hasSameTextualContentAs(then.toPath());
        }
    }

    @ParameterizedTest
    @MethodSource("laterReleases")
    void anLstmGivesTheSamePerplexity(Path release) throws IOException {
        try (Syrinx syrinx = TestEngine.open()) {
            Perplexity now = syrinx.tool(Lstm.class)
                    .evaluate(release.resolve("words.lstm"), List.of(release.resolve("sentences.txt")));
            String then =
                    Files.readString(release.resolve("words.lstm.txt")).replaceFirst("(?s).*?(\\d+\\.\\d+).*", "$1");
            assertThat(now.value()).isCloseTo(Double.parseDouble(then), within(0.01));
        }
    }

    @ParameterizedTest
    @MethodSource("laterReleases")
    void aG2pModelGivesTheSamePronunciations(Path release) {
        assertThat(release.resolve("spelling.g2p.txt"))
                .isNotEmptyFile()
                .hasContent(Cli.ok(
                                "g2p",
                                "apply",
                                "--model",
                                release.resolve("spelling.g2p"),
                                "--variants",
                                2,
                                release.resolve("unseen.txt"))
                        .out());
    }

    /** Training may improve, so the errors need only be as few, give or take two words. */
    @ParameterizedTest
    @MethodSource("releases")
    void anExperimentFileGivesTheSameCellsAndColumns(Path release) throws IOException {
        Cli.ok(
                "corpus",
                "get",
                Files.readString(release.resolve("corpus.txt")).strip(),
                "--to",
                folder.resolve("data"));
        Cli.ok(
                "run",
                Files.copy(release.resolve("experiment.toml"), folder.resolve("experiment.toml")),
                "--out",
                folder.resolve("out"));
        List<Map<String, String>> then = Experiments.rows(release);
        List<Map<String, String>> now = Experiments.rows(folder.resolve("out"));
        assertThat(now).hasSameSizeAs(then);
        if (Files.exists(release.resolve("table.csv"))) {
            assertThat(Files.readAllLines(folder.resolve("out/paper/table.csv")))
                    .first()
                    .isEqualTo(Files.readAllLines(release.resolve("table.csv")).get(0));
        }
        assertThat(fieldsOf(folder.resolve("out"))).containsAll(fieldsOf(release));
        for (int row = 0; row < then.size(); row++) {
            assertThat(now.get(row).keySet()).containsAll(then.get(row).keySet());
            for (String column : List.of("frontend", "mfcc.cepstra", "rescore", "condition", "set", "words")) {
                assertThat(now.get(row)).containsEntry(column, then.get(row).get(column));
            }
            assertThat(Integer.parseInt(now.get(row).get("errors")))
                    .isLessThanOrEqualTo(Integer.parseInt(then.get(row).get("errors")) + 2);
        }
    }

    /** The way to each value of results.json, without the positions in arrays. */
    private static Set<String> fieldsOf(Path results) throws IOException {
        Set<String> fields = new TreeSet<>();
        try (JsonParser json =
                new JsonFactory().createParser(results.resolve("results.json").toFile())) {
            while (json.nextToken() != null) {
                fields.add(json.getParsingContext().pathAsPointer().toString().replaceAll("/\\d+", ""));
            }
        }
        return fields;
    }

    private static Hypothesis bestPath(Path file, Syrinx syrinx) {
        List<Lattice> read = new ArrayList<>();
        syrinx.readLattices(LatticeFiles.of(file), read::add);
        return syrinx.services().lattices().bestPath(read.get(0));
    }
}

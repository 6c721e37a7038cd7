package dev.syrinx.cli;

import static dev.syrinx.cli.Digits.TEST;
import static dev.syrinx.cli.Digits.TRAIN;
import static dev.syrinx.cli.Experiments.MONOPHONES;
import static dev.syrinx.cli.Experiments.rows;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The keys of an experiment that divide, cut and name its data, and the presets of the theses. */
class ProtocolsIT {
    private static final String ONE_WORD = "units = 'word:iterations=2,states=5'\nlm = 'one-word'\n";
    private static final String LONG = "one two three four five six seven eight nine";

    @TempDir
    Path folder;

    @Test
    void isolatedWordsAreTestedOnceAndNeedNoSecondModel() throws IOException {
        run("train = '" + TRAIN + "'\nfolds = 2\nisolate = ['one', 'two']", ONE_WORD);

        long tokens = Digits.table(TRAIN.resolve("text")).values().stream()
                .flatMap(line -> Stream.of(line.split(" ")))
                .filter(word -> word.matches("(?i)one|two"))
                .count();
        assertThat(rows(out())).singleElement().satisfies(row -> {
            assertThat(row).containsEntry("set", "test").containsEntry("words", String.valueOf(tokens));
            assertThat(Double.parseDouble(row.get("wer"))).isLessThan(10);
        });
        assertThat(Cli.ok("run", "--dry-run", folder.resolve("experiment.toml")).out())
                .contains("with 2 models to train");
    }

    @Test
    void eachSpeakerGetsASystemFromSoManyOfTheirOwnExamples() throws IOException {
        String corpus = "train = '" + TRAIN + "'\nisolate = ['one', 'two']\nper-speaker = true\nexamples = 1\ntest = '";
        run(corpus + TRAIN + "'", ONE_WORD);

        Map<String, String> speakers = Digits.table(TRAIN.resolve("utt2spk"));
        String speaker = speakers.values().iterator().next();
        assertThat(Digits.table(Experiments.cell(out(), "word").resolve("speaker-" + speaker + "/test.hyp"))
                        .keySet())
                .isNotEmpty()
                .allMatch(id -> speakers.get(id.replaceFirst("-\\d+$", "")).equals(speaker));
        assertThat(out().resolve("results.json"))
                .content()
                .containsPattern("speaker-" + speaker + " train\",\\s+\"value\" : \"[12] utterances? by 1 speaker");
        assertThat(Cli.failing(1, "run", "--dry-run", Experiments.write(folder, corpus + TEST + "'", ONE_WORD)))
                .contains("'per-speaker' needs");
    }

    @Test
    void aFoldsSentencesInTheLmTextChangeNothing() throws IOException {
        Path transcripts = Files.write(
                folder.resolve("all.txt"), Digits.table(TRAIN.resolve("text")).values());
        String corpus = "train = '" + TRAIN + "'\nfolds = 2\n";
        String grid = "units = '" + MONOPHONES + "'\nlm = 'ngram:order=3'";
        run(corpus, grid);
        Path own = Experiments.cell(out(), "monophone");

        Path other = folder.resolve("other");
        Cli.ok("run", Experiments.write(folder, corpus + "lm-text = '" + transcripts + "'", grid), "--out", other);

        Path lattices = Path.of("fold-1/test-lattices");
        assertThat(Cli.ok(
                                "lattice",
                                "nbest",
                                "-n",
                                1,
                                Experiments.cell(other, "monophone").resolve(lattices))
                        .out())
                .isEqualTo(Cli.ok("lattice", "nbest", "-n", 1, own.resolve(lattices))
                        .out());
    }

    @Test
    void aTestSentenceInTheLmTextIsWarnedOfAndShortNamesReachTheResults() throws IOException {
        Path test = Digits.copy(TEST, folder.resolve("test"));
        Files.write(
                test.resolve("text"),
                Digits.audio(TEST).keySet().stream().map(id -> id + " " + LONG).toList());
        Files.writeString(folder.resolve("lm.txt"), "Zero, oh.\n" + LONG.toUpperCase(Locale.ROOT) + ".\n");

        String log = run(
                Experiments.split().replace(TEST.toString(), "test") + "\nlm-text = 'lm.txt'\n[names]\n'Small one' = '"
                        + MONOPHONES + "'",
                "units = 'Small one'");

        assertThat(log).contains("The LM text holds 1 test sentence");
        assertThat(rows(out(), "test").get(0)).containsEntry("units", "Small one");
    }

    @ParameterizedTest
    @ValueSource(strings = {"hms", "dcsc", "interp", "discovered", "car"})
    void eachPresetStandsForStagesThatCanBeTrained(String thesis) throws IOException {
        String name = "thesis-" + thesis;
        Path file = Experiments.write(folder, Experiments.split(), "frontend = '" + name + "'\nunits = '" + name + "'");
        assertThat(Cli.ok("run", "--dry-run", file)
                        .out()
                        .lines()
                        .reduce((first, last) -> last)
                        .orElseThrow())
                .contains("=")
                .doesNotContain(name);
    }

    @Test
    void aModelRecordsThePresetsStagesAndNotItsName() {
        Path model = folder.resolve("model");
        Cli.ok(
                "train",
                "--corpus",
                TEST,
                "--lexicon",
                Digits.LEXICON,
                "--frontend",
                "thesis-interp",
                "--units",
                "thesis-interp",
                "--out",
                model);
        assertThat(Cli.ok("model", "info", model).out())
                .contains("fit=plain", "biphones=separate")
                .doesNotContain("thesis-");
    }

    private Path out() {
        return folder.resolve("out");
    }

    private String run(String corpus, String grid) throws IOException {
        return Cli.ok("run", Experiments.write(folder, corpus, grid), "--out", out())
                .err();
    }
}

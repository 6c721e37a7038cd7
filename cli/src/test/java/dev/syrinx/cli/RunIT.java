package dev.syrinx.cli;

import static dev.syrinx.cli.Digits.LEXICON;
import static dev.syrinx.cli.Digits.TEST;
import static dev.syrinx.cli.Digits.TRAIN;
import static dev.syrinx.cli.Experiments.MONOPHONES;
import static dev.syrinx.cli.Experiments.rows;
import static dev.syrinx.cli.Experiments.split;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunIT {
    private static final String UNITS = "units = '" + MONOPHONES + "'\n";

    @TempDir
    Path folder;

    @Test
    void aCellKeepsTheModelThatTrainMakesAndFilesThatGiveItsFigures() throws IOException {
        run(split(), "units = '" + Digits.QUICK_UNITS + "'\nrescore = ['ngram:order=3+mbr']");
        Path cell = Experiments.cell(out(), "monophone");
        Map<String, String> row = rows(out(), "test").get(0);
        assertThat(cell.resolve("model")).hasSameBinaryContentAs(Digits.MODEL);
        assertThat(Cli.wer(TEST, cell.resolve("test.hyp")))
                .isCloseTo(Double.parseDouble(row.get("wer")), within(0.006));
        Cli.ok("rescore", "--mbr", "--out", folder.resolve("again"), cell.resolve("test-lattices"));
        assertThat(folder.resolve("again")).hasSameTextualContentAs(cell.resolve("test.hyp"));
        assertThat(out().resolve("results.json")).content().contains("cepstra=12", "[grid]", "First pass");
    }

    @Test
    void optionsAreAxesAndCellsWithoutThemCountOnce() throws IOException {
        Path file = Experiments.write(
                folder, split(), "frontend = ['mfcc', 'fbank']\nmfcc.cepstra = [8, 10]\n'lm.order' = [1, 2]");
        assertThat(Cli.ok("run", "--dry-run", file).out())
                .contains(
                        "6 cells, with 3 models",
                        "mfcc, 10, 1",
                        "mfcc:cepstra=10+cmvn+deltas",
                        "ngram:order=1",
                        "fbank, 2");
        assertThat(folder.toFile().list()).containsExactly("experiment.toml");
    }

    @Test
    void everyFaultOfAFileIsListedWithItsLineBeforeAnyWork() throws IOException {
        String text = """
                nmae = "x"

                [corpus]
                train = "nowhere"
                tset = "y"
                [grid]
                frontend = ["mfc",
                            "mfcc:cepstar=3",
                            "deltas+mfcc"]
                unit = ["monophone"]
                lm = ["ngram:ordr=2"]
                condition = ["noise:file=absent.wav,snr=0", "deltas"]
                rescore = ["mbr+ngram:order=3", "acoustic:model=bad.toml,corpus=."]
                adapt = ["fmlr", "fmllr:shap=full"]
                """;
        Path file = Files.writeString(folder.resolve("bad.toml"), text.replace("\n", "\r\n"), StandardCharsets.UTF_16);
        assertThat(Cli.failing(2, "run", file, "--out", out()))
                .containsPattern(":1: .*'name'")
                .containsPattern(":4: .*nowhere")
                .containsPattern(":5: .*'test'")
                .containsPattern(":7: .*Did you mean 'mfcc'")
                .containsPattern(":8: .*Did you mean 'cepstra'")
                .containsPattern(":9: .*given audio")
                .containsPattern(":10: .*Did you mean 'units'")
                .containsPattern(":11: .*Did you mean 'order'")
                .containsPattern(":12: .*absent.wav")
                .containsPattern(":12: .*changes the audio")
                .containsPattern(":13: .*must come last")
                .containsPattern(":13: .*Remove its option 'corpus'")
                .containsPattern(":14: .*Did you mean 'fmllr'")
                .containsPattern(":14: .*Did you mean 'shape'");
        assertThat(out()).doesNotExist();
        assertThat(Cli.failing(2, "run", "--dry-run", Experiments.write(folder, split(), "mfc.cepstra = [3]")))
                .containsPattern(":7: .*'mfcc'");
        assertThat(Cli.failing(2, "run", "--dry-run", Files.writeString(file, "\n\nname = x")))
                .contains(":3: This is not valid TOML");
    }

    @Test
    void aFailedCellIsReportedAndTheOthersFinish() throws IOException {
        Path file = Experiments.write(folder, split(), UNITS + "frontend = ['mfcc:shift-ms=900', 'mfcc']");
        assertThat(Cli.failing(1, "run", file, "--out", out())).contains("1 of 2 cells failed");
        assertThat(rows(out(), "test"))
                .singleElement()
                .matches(row -> row.get("frontend").equals("mfcc"));
        assertThat(out().resolve("report.html")).content().contains("No utterance can be aligned");
    }

    @Test
    void aChainThatCannotWorkIsRefusedBeforeItsFirstStageIsTrained() throws IOException {
        Path file = Experiments.write(folder, split(), "units = 'monophone:covariance=full+mmi'");

        assertThat(Cli.failing(2, "run", file, "--dry-run")).contains("cannot be trained", "only diagonal");
        assertThat(Cli.failing(1, "run", file, "--out", out()))
                .contains("only diagonal")
                .doesNotContain("Training");
    }

    @Test
    void foldsTestEachSpeakerOnceWithWeightsFromOthers() throws IOException {
        run("train = '" + TRAIN + "'\nfolds = 2", UNITS);
        Path cell = Experiments.cell(out(), "monophone");
        Map<String, String> speakers = Digits.table(TRAIN.resolve("utt2spk"));
        List<String> tested = new ArrayList<>();
        for (String fold : List.of("fold-1", "fold-2")) {
            Set<String> test = Digits.table(cell.resolve(fold + "/test.hyp")).keySet();
            tested.addAll(test);
            assertThat(Digits.table(cell.resolve(fold + "/dev.hyp")).keySet().stream()
                            .map(speakers::get))
                    .isNotEmpty()
                    .doesNotContainAnyElementsOf(
                            test.stream().map(speakers::get).toList());
        }
        assertThat(tested).containsExactlyInAnyOrderElementsOf(speakers.keySet());
        int words = Digits.table(TRAIN.resolve("text")).values().stream()
                .mapToInt(line -> line.split(" ").length)
                .sum();
        assertThat(rows(out(), "test").get(0)).containsEntry("words", String.valueOf(words));
        assertThat(Cli.ok(
                                "run",
                                "--dry-run",
                                Experiments.write(folder, "train = '" + TRAIN + "'\nfolds = 'speakers'", ""))
                        .out())
                .contains(Set.copyOf(speakers.values()).size() + " folds");
    }

    @Test
    void theTestTranscriptsChangeNoWeightAndNoHypothesis() throws IOException {
        Path wrong = Digits.copy(TEST, folder.resolve("wrong"));
        Files.write(
                wrong.resolve("text"),
                Digits.audio(TEST).keySet().stream().map(id -> id + " nonsense").toList());
        run("train = '" + TRAIN + "'\ntest = ['" + TEST + "', 'wrong']", UNITS);
        Path cell = Experiments.cell(out(), "monophone");
        assertThat(cell.resolve("wrong.hyp")).hasSameTextualContentAs(cell.resolve("test.hyp"));
        assertThat(rows(out())).extracting(row -> row.get("set")).containsExactly("dev", "test", "wrong");
    }

    @Test
    void noiseIsAddedToTheTestAudioAndNotToTheModel() throws IOException {
        run(split(), UNITS + "condition = ['clean', 'noise:snr=-3']");
        List<Map<String, String>> rows = rows(out(), "test");
        assertThat(Double.parseDouble(rows.get(1).get("wer")))
                .isGreaterThan(10 + Double.parseDouble(rows.get(0).get("wer")));
        assertThat(Experiments.cell(out(), MONOPHONES.replaceAll("\\W+", "-") + "-noise")
                        .resolve("model"))
                .hasSameBinaryContentAs(Experiments.cell(out(), MONOPHONES.replaceAll("\\W+", "-") + "-clean")
                        .resolve("model"));
    }

    @Test
    void trainingInTheSameConditionTakesAnOptionThatOnlyTheGridGives() throws IOException {
        run(split(), UNITS + "condition = 'noise'\ntrain-condition = 'same'\nnoise.snr = 5");
        Path model = folder.resolve("model");

        Cli.ok(
                "train",
                "--corpus",
                TRAIN,
                "--lexicon",
                Digits.LEXICON,
                "--units",
                MONOPHONES,
                "--condition",
                "noise:snr=5",
                "--out",
                model);

        assertThat(Experiments.cell(out(), "monophone").resolve("model")).hasSameBinaryContentAs(model);
    }

    @Test
    void theAcousticRescorerHearsTheConditionAsRescoreDoes() throws IOException {
        String noise = "noise:snr=10";
        String acoustic = "acoustic:model=" + Digits.MODEL;
        run(split(), UNITS + "condition = '" + noise + "'\nrescore = '" + acoustic + "'");
        Path lattices = Experiments.cell(out(), "monophone").resolve("dev-lattices");
        String with = acoustic + ",corpus=" + TRAIN.resolveSibling("dev");
        Path hyp = folder.resolve("hyp");
        Path noisy = folder.resolve("noisy");
        Path clean = folder.resolve("clean");
        Cli.ok("rescore", "--with", with, "--condition", noise, "--lattices", noisy, "--out", hyp, lattices);
        Cli.ok("rescore", "--with", with, "--lattices", clean, "--out", hyp, lattices);
        assertThat(bestScore(lattices))
                .isCloseTo(bestScore(noisy), within(1.0))
                .isNotCloseTo(bestScore(clean), within(1.0));
    }

    @Test
    void aCommandRunsBesideTheFileAndAChangeOfItsScriptIsNoticed() throws IOException {
        String grid = UNITS + "rescore = \"command:run='sh score.sh',n=2\"";
        Files.writeString(folder.resolve("score.sh"), "while read -r line; do echo 0; done");
        run(split(), grid);
        Files.writeString(folder.resolve("score.sh"), "exit 3");
        assertThat(Cli.failing(1, "run", Experiments.write(folder, split(), grid), "--out", out()))
                .contains("'sh score.sh' failed with status 3");
    }

    @Test
    void adaptationIsAnAxisWithOptionsAndEachPlanHasItsOwnLattices() throws IOException {
        run(split(), "adapt = ['none', 'auto', 'fmllr']\nfmllr.shape = 'diagonal'\n" + UNITS);
        assertThat(rows(out(), "test"))
                .extracting(row -> row.get("fmllr.shape"))
                .containsExactly("", "", "diagonal");
        double unadapted = bestScore(Experiments.cell(out(), "none").resolve("test-lattices"));
        assertThat(bestScore(Experiments.cell(out(), "auto").resolve("test-lattices")))
                .isEqualTo(unadapted);
        assertThat(bestScore(Experiments.cell(out(), "fmllr").resolve("test-lattices")))
                .isNotEqualTo(unadapted);
        assertThat(out().resolve("results.json")).content().contains("Adaptation", "shape=diagonal");
    }

    @Test
    void beamsFollowTheSizeOfTheFeatures() throws IOException {
        run(split(), UNITS + "frontend = 'mfcc:shift-ms=5'");
        assertThat(out().resolve("results.json")).content().containsPattern("--beam-scale [2-8]\\.");
    }

    @Test
    void phonesAreCountedAfterFolding() throws IOException {
        Set<String> phones = Digits.table(LEXICON).values().stream()
                .flatMap(line -> Stream.of(line.split(" ")))
                .collect(Collectors.toSet());
        Files.write(
                folder.resolve("map"),
                phones.stream().map(phone -> phone + " " + phone + " any").toList());
        run(split() + "\nerrors = 'phones'", UNITS);
        Map<String, String> plain = rows(out(), "test").get(0);
        run(split() + "\nerrors = 'phones'\nphone-map = 'map'", UNITS);
        Map<String, String> folded = rows(out(), "test").get(0);
        assertThat(Integer.parseInt(plain.get("words")))
                .isGreaterThan(300)
                .isEqualTo(Integer.parseInt(folded.get("words")));
        assertThat(Integer.parseInt(folded.get("errors"))).isLessThan(Integer.parseInt(plain.get("errors")));
        assertThat(Double.parseDouble(plain.get("wer"))).isLessThan(30);
        Path hypotheses = Experiments.cell(out(), "monophone").resolve("test.hyp");
        assertThat(Cli.ok("score", "--phone-map", folder.resolve("map"), TEST, hypotheses)
                        .out())
                .contains(folded.get("errors") + " errors in " + folded.get("words") + " ");
    }

    @Test
    @Tag("slow")
    void withoutTimeLabelsThePhonesComeFromAligningAndAreNearlyTheTrueOnes() throws IOException {
        Digits.copy(TRAIN, folder.resolve("train"));
        Digits.copy(TEST, folder.resolve("test"));
        run("train = 'train'\ntest = 'test'\nerrors = 'phones'", UNITS);
        Path truth = Files.write(
                folder.resolve("truth.ctm"),
                Files.readAllLines(TEST.resolve("phones.ctm")).stream()
                        .filter(line -> !line.endsWith(" sil"))
                        .toList());
        assertThat(Cli.wer(truth, Experiments.cell(out(), "monophone").resolve("test.ref")))
                .isLessThan(5);
    }

    @Test
    void somebodysFolderIsLeftAlone() throws IOException {
        assertThat(Cli.failing(1, "run", Experiments.write(folder, split(), ""), "--out", folder))
                .contains("left alone");
        assertThat(folder.toFile().list()).containsExactly("experiment.toml");
    }

    /** The summed scores of the best paths. */
    private static double bestScore(Path lattices) {
        return Cli.ok("lattice", "nbest", "-n", 1, lattices)
                .out()
                .lines()
                .filter(line -> !line.startsWith("#"))
                .mapToDouble(line -> Double.parseDouble(line.split("\t")[2]))
                .sum();
    }

    private Path out() {
        return folder.resolve("out");
    }

    private void run(String corpus, String grid) throws IOException {
        Cli.ok("run", Experiments.write(folder, corpus, grid), "--out", out());
    }
}

package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.LatticeFiles;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.io.TextReader;
import dev.syrinx.core.search.lattice.MinimumRisk;
import dev.syrinx.testsupport.SharedData;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Lattices from HTK, Kaldi and PocketSphinx, against the answers that came with them. */
class OutsideLatticesIT {
    private static final int CONFIDENCE = 5;
    /** Some paths repeat these words once more. Either copy aligns at the same cost, so rounding picks the times. */
    private static final List<String> TIED_TIMES = List.of("an406-fcaw-b 13", "cen4-fjlp-b 13");

    @TempDir
    private Path folder;

    @Test
    void bestPathsAreHlrescores() {
        Path hypotheses = folder.resolve("best.mlf");
        Cli.ok("rescore", "--out", hypotheses, htk("lattices/slf"));
        assertThat(spoken(hypotheses, true)).isEqualTo(spoken(htk("lattices/best.mlf"), true));
    }

    @Test
    void bigramRescoringIsHlrescores() {
        Path hypotheses = folder.resolve("rescored.mlf");
        Cli.ok(
                "rescore",
                "--with",
                "ngram:lm=" + htk("model/bigram.arpa"),
                "--lm-scale",
                16,
                "--word-penalty",
                -30,
                "--out",
                hypotheses,
                htk("lattices/slf"));
        assertThat(spoken(hypotheses, false)).isEqualTo(spoken(htk("lattices/rescored.mlf"), false));
    }

    @Test
    void bestPathsAndMinimumRiskWordsAreKaldis() throws IOException {
        Path hypotheses = folder.resolve("hyp");
        Cli.ok("rescore", "--out", hypotheses, kaldi("lat.txt"));
        assertThat(table(hypotheses)).isEqualTo(table(kaldi("best-path.int")));
        Cli.ok("rescore", "--mbr", "--out", hypotheses, kaldi("lat.aligned.txt"));
        assertThat(table(hypotheses)).isEqualTo(table(kaldi("mbr.int")));
    }

    @Test
    void nBestWordsAndCostsAreKaldis() throws IOException {
        Map<String, List<String>> words = table(kaldi("nbest.int"));
        Map<String, List<String>> acoustic = table(kaldi("nbest.acoustic-cost"));
        Map<String, List<String>> graph = table(kaldi("nbest.graph-cost"));
        String listed = Cli.ok("lattice", "nbest", "-n", 10, kaldi("lat.txt")).out();
        assertThat(listed).startsWith("# id\trank\ttotal\tacoustic\tlm\twords");
        assertThat(listed.lines().filter(line -> !line.startsWith("#")).map(TextReader::fields))
                .hasSize(words.size())
                .allSatisfy(row -> {
                    String key = row.get(0) + "-" + row.get(1);
                    assertThat(row.subList(5, row.size())).isEqualTo(words.get(key));
                    assertThat(-number(row, 3)).isCloseTo(number(acoustic.get(key), 0), within(0.02));
                    assertThat(-number(row, 4)).isCloseTo(number(graph.get(key), 0), within(1e-3));
                });
    }

    @Test
    void risksAreKaldis() throws IOException {
        Map<String, List<String>> expected = table(kaldi("mbr.risk"));
        Map<String, Double> risks = new ConcurrentHashMap<>();
        try (Syrinx syrinx = TestEngine.open()) {
            syrinx.readLattices(
                    LatticeFiles.of(kaldi("lat.aligned.txt")),
                    lattice ->
                            risks.put(lattice.id(), MinimumRisk.decode(lattice).expectedErrors()));
        }
        assertThat(risks)
                .hasSameSizeAs(expected)
                .allSatisfy((id, risk) -> assertThat(risk).isCloseTo(number(expected.get(id), 0), within(1e-3)));
    }

    @Test
    void confidencesAndMeanTimesAreKaldis() throws IOException {
        Path ctm = folder.resolve("hyp.ctm");
        Cli.ok("rescore", "--out", ctm, kaldi("lat.aligned.txt"));
        assertSameColumn(ctm, kaldi("best-path.ctm"), CONFIDENCE, 2e-3);
        Cli.ok("rescore", "--mbr", "--out", ctm, kaldi("lat.aligned.txt"));
        assertSameColumn(ctm, kaldi("mbr.ctm"), CONFIDENCE, 2e-3);
        assertSameColumn(ctm, kaldi("mbr.ctm"), 2, 2e-3);
        assertSameColumn(ctm, kaldi("mbr.ctm"), 3, 2e-3);
    }

    @Test
    void oracleErrorsAreKaldis() throws IOException {
        assertThat(oracleErrors("--words", kaldi("words.txt"), kaldi("reference.txt"), kaldi("lat.txt")))
                .containsExactlyInAnyOrderEntriesOf(table(kaldi("oracle.errors")).entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, entry -> entry.getValue().get(0))));
    }

    @Test
    void oracleErrorsOfPocketSphinxsLatticesAreTheListedOnes() throws IOException {
        Path root = SharedData.resolve("reference/pocketsphinx");
        List<List<String>> rows = Files.readAllLines(root.resolve("README.md")).stream()
                .filter(line -> line.matches("\\| \\S+( \\| \\d+){5} \\|"))
                .map(line -> TextReader.fields(line.replace("|", "").replace("...", "")))
                .toList();
        Map<String, String> errors = new ConcurrentHashMap<>();
        for (String set : List.of("an4", "librivox")) {
            errors.putAll(oracleErrors(root.resolve(set + "/ref.trn"), root.resolve(set)));
        }
        assertThat(rows).hasSize(10).hasSize(errors.size());
        errors.forEach((id, count) -> assertThat(rows)
                .filteredOn(row -> id.endsWith(row.get(0)))
                .extracting(row -> row.get(4))
                .containsExactly(count));
    }

    private static Map<String, String> oracleErrors(Object... arguments) {
        List<Object> command = new ArrayList<>(List.of("lattice", "oracle", "--utterances"));
        command.addAll(List.of(arguments));
        return Cli.ok(command.toArray())
                .out()
                .lines()
                .skip(1)
                .takeWhile(line -> !line.isEmpty())
                .map(TextReader::fields)
                .collect(Collectors.toMap(row -> row.get(0), row -> row.get(2)));
    }

    private static void assertSameColumn(Path actual, Path expected, int column, double tolerance) throws IOException {
        assertThat(column(actual, column)).containsExactly(column(expected, column), within(tolerance));
    }

    private static double[] column(Path ctm, int column) throws IOException {
        return Files.readAllLines(ctm).stream()
                .map(TextReader::fields)
                .filter(row -> column == CONFIDENCE || !TIED_TIMES.contains(row.get(0) + " " + row.get(4)))
                .sorted(Comparator.comparing(row -> row.get(0)))
                .mapToDouble(row -> number(row, column))
                .toArray();
    }

    /** Each word with its start. O and OH sound alike, so they tie where there is no language model. */
    private static Map<String, List<String>> spoken(Path file, boolean joinHomophones) {
        try (Syrinx syrinx = TestEngine.open()) {
            return syrinx.readTranscripts(file).stream()
                    .collect(Collectors.toMap(
                            Transcript::id,
                            transcript -> transcript.words().stream()
                                    .map(word -> (joinHomophones && word.text().equals("OH") ? "O" : word.text()) + "@"
                                            + Math.round(100
                                                    * word.time().orElseThrow().startSeconds()))
                                    .toList()));
        }
    }

    private static Map<String, List<String>> table(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .map(TextReader::fields)
                .collect(Collectors.toMap(row -> row.get(0), row -> row.subList(1, row.size())));
    }

    private static double number(List<String> row, int index) {
        return Double.parseDouble(row.get(index));
    }

    private static Path htk(String name) {
        return SharedData.resolve("reference/htk/" + name);
    }

    private static Path kaldi(String name) {
        return SharedData.resolve("reference/kaldi/lattice/" + name);
    }
}

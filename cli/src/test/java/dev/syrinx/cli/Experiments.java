package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small experiments on the shared digits, and their results. */
final class Experiments {
    static final String MONOPHONES = "monophone:iterations=6,gaussians=120";

    private Experiments() {}

    /** Writes a file with these lines in its tables. The lexicon is always the digits'. */
    static Path write(Path folder, String corpus, String grid) throws IOException {
        return Files.writeString(
                folder.resolve("experiment.toml"),
                "[corpus]\nlexicon = '" + Digits.LEXICON + "'\n" + corpus + "\n[grid]\n" + grid);
    }

    /** Train, dev and test as they are. */
    static String split() {
        return "train = '" + Digits.TRAIN + "'\ndev = '" + Digits.TRAIN.resolveSibling("dev") + "'\ntest = '"
                + Digits.TEST + "'";
    }

    /** The rows of results.tsv, by the names of the columns. */
    static List<Map<String, String>> rows(Path out) throws IOException {
        List<String[]> lines = Files.readAllLines(out.resolve("results.tsv")).stream()
                .map(line -> line.split("\t", -1))
                .toList();
        return lines.stream()
                .skip(1)
                .map(line -> IntStream.range(0, line.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> lines.get(0)[i], i -> line[i])))
                .toList();
    }

    static List<Map<String, String>> rows(Path out, String set) throws IOException {
        return rows(out).stream().filter(row -> row.get("set").equals(set)).toList();
    }

    /** The one folder under cells whose name begins so. */
    static Path cell(Path out, String beginning) throws IOException {
        try (Stream<Path> cells = Files.list(out.resolve("cells"))) {
            List<Path> found = cells.filter(
                            cell -> cell.getFileName().toString().startsWith(beginning))
                    .toList();
            assertThat(found).hasSize(1);
            return found.get(0);
        }
    }
}

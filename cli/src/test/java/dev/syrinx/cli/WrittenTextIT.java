package dev.syrinx.cli;

import static dev.syrinx.cli.Digits.LEXICON;
import static dev.syrinx.cli.Digits.MODEL;
import static dev.syrinx.cli.Digits.TEST;
import static dev.syrinx.cli.Digits.TRAIN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.TrainingPlan;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.tool.transcription.Transcription;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Transcripts with numerals, capitals, punctuation and notes, in each command that reads them. */
class WrittenTextIT {
    private static final List<String> DIGITS = List.of("zero one two three four five six seven eight nine".split(" "));

    @TempDir
    Path folder;

    @Test
    void theAudioChoosesTheReadingAndEachFormatShowsWhatWasWritten() throws IOException {
        LongDigits said = LongDigits.ALL.first(8);
        assertThat(said.words()).contains("oh", "zero");
        List<String> tokens = new ArrayList<>(List.of("(laughs)"));
        said.words().forEach(word -> tokens.add(numeral(word) + ","));
        tokens.add(3, "[door slams shut]");
        tokens.add("[00:00:10]");
        Path audio = said.write(folder.resolve("talk.wav"));
        Files.writeString(folder.resolve("talk.txt"), String.join(" ", tokens));
        Path out = folder.resolve("out");
        for (String format : List.of("textgrid", "srt", "json")) {
            assertThat(Cli.ok("align", "--model", MODEL, "--format", format, "--out", out, audio)
                            .err())
                    .doesNotContain("warning");
        }

        Map<String, List<Grids.Interval>> grid = Grids.read(out.resolve("talk.TextGrid"));
        assertThat(grid.keySet()).containsExactly("words", "phones", "text");
        assertThat(Grids.texts(grid.get("words"))).isEqualTo(said.words());
        assertThat(Grids.texts(grid.get("text"))).isEqualTo(tokens);
        assertThat(grid.get("text").get(1).start())
                .isEqualTo(grid.get("words").get(0).start());
        assertThat(Files.readString(out.resolve("talk.srt"))
                        .replaceAll("\\d+\n.* --> .*\n", "")
                        .replaceAll("\\s+", " ")
                        .strip())
                .isEqualTo(String.join(" ", tokens));
        assertThat(Files.readString(out.resolve("words.json")))
                .containsSubsequence(
                        "\"words\"", "\"" + said.words().get(0) + "\"", "\"written\"", "\"[door slams shut]\"");
    }

    @Test
    void trainingOnNumeralsHearsWhichZerosAreOh() throws IOException {
        Path corpus = rewritten(
                TRAIN,
                "numerals",
                words -> "[cough] " + words.stream().map(WrittenTextIT::numeral).collect(Collectors.joining(", "))
                        + ".");
        try (Engine engine = TestEngine.open()) {
            TrainingPlan.Start start = new TrainingPlan.FromModel(engine.readModel(MODEL));
            Corpus spoken =
                    engine.tool(Transcription.class).normalise(engine.readCorpus(corpus), start, Optional.empty());
            assertThat(spoken.transcripts()).isEqualTo(engine.readCorpus(TRAIN).transcripts());
        }
        Path model = folder.resolve("model");
        Path few = rewritten(
                TEST, "few", words -> words.stream().map(WrittenTextIT::numeral).collect(Collectors.joining(" ")));
        assertThat(Cli.ok(
                                "train",
                                "--corpus",
                                few,
                                "--lexicon",
                                LEXICON,
                                "--units",
                                "monophone:iterations=2",
                                "--out",
                                model)
                        .err())
                .contains("the audio chooses")
                .doesNotContain("lexicon lacks");
    }

    @Test
    void aLanguageModelLearnsTheSpokenWords() throws IOException {
        Path prose = Files.writeString(folder.resolve("prose"), "The year was 1984.\nIt cost $5, [laughs] the lot!\n");
        Path spoken = Files.writeString(
                folder.resolve("spoken"), "the year was nineteen eighty four\nit cost five dollars the lot\n");
        assertThat(arpa(prose)).isEqualTo(arpa(spoken));
        assertThat(Cli.ok("lm", "eval", folder.resolve("lm.arpa"), prose).out())
                .isEqualTo(
                        Cli.ok("lm", "eval", folder.resolve("lm.arpa"), spoken).out());
        assertThat(arpa(prose, "--language", "de")).contains("\tfünf").doesNotContain("five");
        assertThat(arpa(prose, "--language", "none")).contains("\t$5,", "\tThe");
        assertThat(Cli.failing(2, "lm", "train", "--language", "German", "--out", folder.resolve("x"), prose))
                .contains("such as en, de");
    }

    @Test
    void anExperimentWithoutALexiconGivesModelAndLanguageModelOneVocabulary() throws IOException {
        rewritten(
                TEST,
                "prose",
                words -> "\"" + words.get(0).toUpperCase(Locale.ROOT).charAt(0)
                        + String.join(", ", words).substring(1) + "!\"");
        rewritten(TEST, "plain", words -> String.join(" ", words));
        List<String> results = new ArrayList<>();
        for (String name : List.of("prose", "plain")) {
            Path file = Files.writeString(folder.resolve(name + ".toml"), """
                [corpus]
                train = "%s"
                dev = "%<s"
                test = "%s"
                [grid]
                units = ["word:iterations=2"]
                lm = ["ngram:order=2"]
                """.formatted(name, TEST));
            assertThat(Cli.ok("run", file, "--out", folder.resolve(name + "-out"))
                            .err())
                    .doesNotContain("cannot be recognised");
            results.add(Files.readAllLines(folder.resolve(name + "-out/results.tsv")).stream()
                    .map(row -> List.of(row.split("\t")).subList(0, 6).toString())
                    .collect(Collectors.joining()));
        }
        assertThat(results.get(0)).isEqualTo(results.get(1));
    }

    private String arpa(Path text, Object... flags) throws IOException {
        Path file = folder.resolve("lm.arpa");
        Cli.ok(Stream.concat(Stream.of("lm", "train", "--order", 2, "--out", file, text), Stream.of(flags))
                .toArray());
        return Files.readString(file);
    }

    private Path rewritten(Path corpus, String name, Function<List<String>, String> writer) throws IOException {
        Path copy = Digits.copy(corpus, folder.resolve(name));
        Files.write(
                copy.resolve("text"),
                Digits.table(corpus.resolve("text")).entrySet().stream()
                        .map(line -> line.getKey() + " "
                                + writer.apply(List.of(line.getValue().split(" "))))
                        .toList());
        return copy;
    }

    private static String numeral(String word) {
        return Integer.toString(Math.max(0, DIGITS.indexOf(word)));
    }
}

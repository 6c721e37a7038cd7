package dev.syrinx.plugins.ngram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.tool.lm.NgramPlan;
import dev.syrinx.api.tool.lm.Smoothing;
import dev.syrinx.testsupport.AwkwardWords;
import dev.syrinx.testsupport.Damage;
import dev.syrinx.testsupport.RecordingReporter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArpaReaderTest {
    private static final String CLEAN = """
            \\data\\
            ngram 1=5
            ngram 2=3

            \\1-grams:
            -99\t<s>\t-0.25
            -0.7\t</s>
            -2\t<unk>
            -0.5\tcafé\t-0.0125
            -0.6\t'em

            \\2-grams:
            -0.1\t<s> café
            -0.3\tcafé </s>
            -0.2\tcafé 'em

            \\end\\
            """;

    @TempDir
    Path folder;

    private final RecordingReporter reporter = new RecordingReporter();

    @Test
    void readsListedAndBackedOffProbabilities() throws IOException {
        NgramModel model = read(CLEAN);

        assertThat(model.counts()).containsExactly(5, 3);
        assertThat(Models.log10(model, "", "café")).isCloseTo(-0.1, within(1e-6));
        assertThat(Models.log10(model, "", "'em")).isCloseTo(-0.25 - 0.6, within(1e-6));
        assertThat(Models.log10(model, "'em", "</s>")).isCloseTo(-0.7, within(1e-6));
        assertThat(Models.arpa(model)).isEqualTo(CLEAN);
        assertThat(reporter.warnings()).isEmpty();
    }

    static Stream<String> retypings() {
        return Stream.of(
                "Made on Tuesday\nngram 1=7\n\n" + CLEAN + "and a note",
                "\uFEFF" + CLEAN.replace("\n", "\r\n").strip(),
                CLEAN.replace("\t", " \t ").replace("=", " =   ").replace("\n", " \n\n"),
                CLEAN.replace("-0.1\t<s> café\n", "").replace("\\end", "-1e-1 <s> café\n\\end"),
                CLEAN.replace("café 'em", "café 'em -0.4").replace("\t'em", "\t'em 0"));
    }

    @ParameterizedTest
    @MethodSource("retypings")
    void layoutAndOrderOfEntriesDoNotMatter(String text) throws IOException {
        assertThat(Models.arpa(read(text))).isEqualTo(CLEAN);
        assertThat(reporter.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "ISO-8859-1"})
    void readsGzipInAnyEncoding(String charset) throws IOException {
        Path file = folder.resolve("lm.arpa.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(CLEAN.getBytes(charset));
        }
        assertThat(Models.arpa(Models.read(file, reporter))).isEqualTo(CLEAN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"3D", "3:", "слово", "كلمة", "\\end\\", "-1.5", "#", "10\u00a0000"})
    void anyWordSurvivesReadingAndWriting(String word) throws IOException {
        String text = CLEAN.replace("'em", word);
        assertThat(Models.arpa(read(text))).isEqualTo(text);
    }

    @Test
    void randomModelsSurviveOutAndBack() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            List<String> words =
                    Stream.generate(() -> AwkwardWords.next(random)).limit(6).toList();
            List<String> sentences = Stream.generate(() ->
                            random.ints(4, 0, words.size()).mapToObj(words::get).collect(Collectors.joining(" ")))
                    .limit(10)
                    .toList();
            NgramModel model = Models.estimate(
                    new NgramPlan(1 + trial % 4, Smoothing.WITTEN_BELL, List.of(), Optional.empty()),
                    sentences,
                    Reporter.SILENT);

            NgramModel copy = read(Models.arpa(model));

            assertThat(copy.counts()).isEqualTo(model.counts());
            assertThat(Models.perplexity(copy, sentences).logProbability())
                    .isCloseTo(Models.perplexity(model, sentences).logProbability(), within(1e-3));
        }
    }

    @Test
    void findsTheMarksInEitherCase() throws IOException {
        NgramModel model = read(CLEAN.toUpperCase(Locale.ROOT));

        assertThat(model.vocabulary().word(model.unknownWord())).isEqualTo("<UNK>");
        assertThat(Models.log10(model, "", "</s>")).isCloseTo(-0.25 - 0.7, within(1e-6));
        assertThat(read(CLEAN.replace("<unk>", "x")).unknownWord()).isEqualTo(LanguageModel.NONE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\\3-grams:\n"})
    void anEmptyHighestOrderStillAppliesTheWeightsBelowIt(String heading) throws IOException {
        NgramModel model = read(CLEAN.replace("ngram 2=3", "ngram 2=3\nngram 3=0")
                .replace("<s> café", "<s> café -1")
                .replace("\\end", heading + "\\end"));

        assertThat(model.counts()).containsExactly(5, 3, 0);
        assertThat(Models.log10(model, "café", "'em")).isCloseTo(-1 - 0.2, within(1e-6));
        assertThat(reporter.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "4", "-3", "2000000000", "99999999999999999999999"})
    void aWrongCountInTheHeaderIsOnlyAWarning(String count) throws IOException {
        assertThat(Models.arpa(read(CLEAN.replace("2=3", "2=" + count)))).isEqualTo(CLEAN);
        assertWarned("2-grams as " + count + ", but there are 3");
    }

    @Test
    void theLastOfRepeatedEntriesCounts() throws IOException {
        NgramModel model = read(CLEAN.replace("2=3", "2=4").replace("\\end", "-0.9 café 'em\n\\end"));

        assertThat(Models.log10(model, "café", "'em")).isCloseTo(-0.9, within(1e-6));
        assertWarned("first 'café 'em'");
    }

    @Test
    void aWordWithoutAUnigramIsPossibleOnlyWhereListed() throws IOException {
        NgramModel model = read(CLEAN.replace("café 'em", "café noir"));

        assertThat(Models.log10(model, "café", "noir")).isCloseTo(-0.2, within(1e-6));
        assertThat(Models.probability(model, "", "noir")).isZero();
        assertThat(Models.arpa(model)).contains("\n-inf\tnoir\n");
        assertWarned(": noir.");
    }

    @Test
    void aModelWithoutTheEndMarkLetsSentencesEndAnywhere() throws IOException {
        assertThat(Models.probability(read(CLEAN.replace("</s>", "stop")), "café", "</s>"))
                .isOne();
        assertWarned("lacks </s>");
    }

    @Test
    void aProbabilityAboveOneIsReported() throws IOException {
        read(CLEAN.replace("-0.6", "0.6"));
        assertWarned("line 10 has a probability above one");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -0.7      | -0,7             | lm.arpa:7: a log probability such as -1.25 is expected here, not '-0,7'
            -0.25     | nan              | lm.arpa:6: a back-off weight
            <s> café  | café             | lm.arpa:13: a log probability, 2 words and perhaps
            2-grams   | 2-gram           | lm.arpa:12: a heading
            2-grams   | 9999999999-grams | lm.arpa:12: an order from 1 to the limit of 100
            ngram 2=3 | ngrams           | lm.arpa:3: a count
            1-grams:  | end\\            | lm.arpa:5: the model has no 1-grams
            data      | date             | lm.arpa is not an ARPA language model
            \\data\\  | iARPA            | lm.arpa:1: this is one of IRSTLM's own formats
            """)
    void anErrorNamesItsLineAndCause(String good, String bad, String message) {
        assertThatThrownBy(() -> read(CLEAN.replace(good, bad)))
                .isInstanceOf(SyrinxException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aFileCutAnywhereIsCalledCutShort() {
        for (int length = "\\data\\".length(); length < CLEAN.length() - 1; length++) {
            String stump = CLEAN.substring(0, length);
            assertThatThrownBy(() -> read(stump))
                    .isInstanceOf(SyrinxException.class)
                    .hasMessageContaining("cut short");
        }
    }

    @Test
    void aMutatedFileGivesAWorkingModelOrAClearError() throws IOException {
        Random random = new Random(1);
        byte[] likely = "0123456789-.e \n\\".getBytes(StandardCharsets.UTF_8);
        int refused = 0;
        for (int trial = 0; trial < 2000; trial++) {
            byte[] bytes = CLEAN.getBytes(StandardCharsets.UTF_8);
            for (int count = 1 + random.nextInt(3); count > 0; count--) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextBoolean() ? likely[random.nextInt(likely.length)] : (byte) random.nextInt();
            }
            Path file = Files.write(folder.resolve("mutant.arpa"), bytes);
            try {
                NgramModel model = Models.read(file, Reporter.SILENT);
                assertThat(Models.states(model)).noneMatch(state -> Float.isNaN(model.endLogProbability(state)));
                assertThat(Models.arpa(model)).doesNotContain("NaN");
            } catch (SyrinxException e) {
                assertThat(e).hasMessageContaining("mutant.arpa");
                refused++;
            }
        }
        assertThat(refused).isStrictlyBetween(0, 2000);
    }

    @Test
    void absurdCountsAndNumbersGiveAModelThatCanBeWrittenOrAClearError() throws IOException {
        Damage.assertSurvived(
                CLEAN.getBytes(StandardCharsets.UTF_8),
                300,
                folder.resolve("mutant.arpa"),
                Damage.naming(file -> assertThat(Models.arpa(Models.read(file, Reporter.SILENT)))
                        .doesNotContain("Infinity")));
    }

    private NgramModel read(String text) throws IOException {
        return Models.parse(folder, text, reporter);
    }

    private void assertWarned(String part) {
        assertThat(reporter.warnings()).singleElement().asString().contains("lm.arpa", part);
    }
}

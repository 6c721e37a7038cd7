package dev.syrinx.plugins.ngram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.testsupport.SharedData;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Other toolkits' ARPA files, with IRSTLM as the judge. */
class ReferenceModelsTest {
    private static final Pattern IRSTLM_TOTALS = Pattern.compile("Nw=(\\d+) .* logPr=(\\S+)");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "formats/arpa-kaldi/0.1k_3gram_unpruned.arpa",
                "formats/arpa-kaldi/input.arpa",
                "formats/generated/irstlm_3gram.arpa",
                "formats/pocketsphinx/turtle.lm",
                "htk/model/bigram.arpa",
                "pocketsphinx/an4/bigram.arpa"
            })
    void irstlmGivesTheSameProbabilityFromTheFile(String name) throws Exception {
        Path file = SharedData.resolve("reference/" + name);
        assertIrstlmAgrees(read(name), file);
    }

    /** As they are, these are unsorted or lack prefixes, which IRSTLM cannot be trusted with. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "formats/arpa-kaldi/missing_backoffs.arpa",
                "formats/arpa-kaldi/unused_backoffs.arpa",
                "formats/arpa-kenlm/test.arpa",
                "formats/arpa-kenlm/test_nounk.arpa",
                "formats/sphinx4/hellongram.trigram.lm",
                "formats/arpa-kenlm/toy0.arpa"
            })
    void irstlmGivesTheSameProbabilityFromTheRewrittenFile(String name) throws Exception {
        NgramModel model = read(name);
        assertIrstlmAgrees(model, Files.writeString(folder.resolve("rewritten.arpa"), Models.arpa(model)));
    }

    @Test
    void anNgramIsFoundThoughItsPrefixOrSuffixIsMissing() {
        assertThat(Models.log10(read("formats/arpa-kaldi/missing_backoffs.arpa"), "b a b", "</s>"))
                .isCloseTo(-0.2394, within(1e-5));
        assertThat(Models.log10(read("formats/arpa-kenlm/test.arpa"), "also would consider higher", "looking"))
                .isCloseTo(-5, within(1e-5));
    }

    private static NgramModel read(String name) {
        return Models.read(SharedData.resolve("reference/" + name), Reporter.SILENT);
    }

    private void assertIrstlmAgrees(NgramModel model, Path file) throws Exception {
        List<String> sentences = randomWalks(model);
        Path text = Files.write(folder.resolve("text"), sentences);
        // IRSTLM shares the unknown word's probability among dub less its own words, which always include that one.
        int dub = model.vocabulary().size() + (model.unknownWord() == LanguageModel.NONE ? 2 : 1);
        Process process = new ProcessBuilder(
                        "irstlm", "compile-lm", file.toString(), "--eval=" + text, "--debug=1", "--dub=" + dub)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        Matcher totals = IRSTLM_TOTALS.matcher(output);
        assertThat(totals.find()).as(output).isTrue();

        PerplexityMeter perplexity = Models.perplexity(model, sentences);
        long events = perplexity.words() + perplexity.sentences();
        assertThat(events).isEqualTo(Long.parseLong(totals.group(1)));
        assertThat(perplexity.withUnknown().orElseThrow())
                .isCloseTo(Math.pow(10, -Double.parseDouble(totals.group(2)) / events), withinPercentage(0.01));
    }

    /** Sentences that mostly follow listed n-grams, so that every order is used. */
    private static List<String> randomWalks(NgramModel model) {
        Random random = new Random(1);
        int[] anyWord = Models.words(model);
        List<String> sentences = new ArrayList<>();
        while (sentences.size() < 200) {
            String words = "";
            for (int length = 1 + random.nextInt(8); length > 0; length--) {
                List<Integer> listed = new ArrayList<>();
                model.forEachSuccessor(Models.stateAfter(model, words), (word, logProbability) -> listed.add(word));
                int word = listed.isEmpty() || random.nextInt(4) == 0
                        ? anyWord[random.nextInt(anyWord.length)]
                        : listed.get(random.nextInt(listed.size()));
                words += model.vocabulary().word(word) + " ";
            }
            sentences.add("<s> " + words + "</s>");
        }
        return sentences;
    }
}

package dev.syrinx.plugins.english;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.DecodingPlan;
import dev.syrinx.api.Recognition;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.ModelSource;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.model.Model;
import dev.syrinx.testkit.SharedData;
import dev.syrinx.testkit.TestEngine;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class UsEnglishIT {
    private final Syrinx syrinx = TestEngine.open();
    private final ModelSource source =
            syrinx.services().configure(ModelSource.class, Spec.named("en-us")).extension();

    @AfterAll
    void close() {
        syrinx.close();
    }

    @Test
    void theModelRecognisesASentenceFromALoopOfWords(@TempDir Path scratch) throws IOException {
        Model model = source.model(scratch, syrinx.services());
        assertThat(model.states()).isEqualTo(5126);
        assertThat(model.lexicon().vocabulary().size()).isGreaterThan(125_000);

        Path audio = SharedData.resolve("corpora/librispeech/audio/1089-134686-0003.flac");
        List<String> said = List.of("hello", "bertie", "any", "good", "in", "your", "mind");
        List<String> rivals = List.of("yellow", "thirty", "many", "could", "on", "our", "mound");
        Lexicon few = Lexicon.of(model.lexicon().entries().stream()
                .filter(entry -> said.contains(entry.word()) || rivals.contains(entry.word()))
                .toList());
        Recognition result = syrinx.decode(
                DecodingPlan.of("tree", "loop"), model.withLexicon(few), Corpus.of(List.of(Utterance.ofFile(audio))));

        assertThat(result.transcripts().get(0).words())
                .extracting(Transcript.Word::text)
                .isEqualTo(said);
    }

    @Test
    void theJarHoldsTheTrigramAndTheLicences() throws IOException {
        try (InputStream in = source.openNgram()) {
            assertThat(new String(in.readNBytes(19), StandardCharsets.US_ASCII)).isEqualTo("Trie Language Model");
        }
        assertThat(source.getClass().getResourceAsStream("/META-INF/licenses/acoustic-model.txt"))
                .asString(StandardCharsets.UTF_8)
                .contains("Alpha Cephei");
        assertThat(source.getClass().getResourceAsStream("/META-INF/licenses/cmu-sphinx.txt"))
                .asString(StandardCharsets.UTF_8)
                .contains("Carnegie Mellon");
    }
}

package dev.syrinx.plugins.ngram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.decoding.LanguageModelExtension;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.testsupport.RecordingReporter;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExtensionsTest {
    private final RecordingReporter reporter = new RecordingReporter();

    @Test
    void theLoopHasOneStateInWhichEveryWordAndTheEndAreEquallyLikely() {
        LanguageModel loop = create(new WordLoopExtension(), Spec.named("loop"));

        assertThat(Models.states(loop)).containsExactly(loop.startState());
        for (String word : List.of("one", "two", "three", "</s>")) {
            assertThat(Models.probability(loop, "two", word)).isCloseTo(0.25, within(1e-6));
        }
        List<String> successors = new ArrayList<>();
        loop.forEachSuccessor(
                loop.startState(),
                (word, logProbability) -> successors.add(loop.vocabulary().word(word)));
        assertThat(successors).containsExactly("one", "two", "three");
    }

    @Test
    void theNgramReadsTheFileOfItsOptionAndPassesOnWarnings(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("lm"), "\\data\\\nngram 1=1\n\\1-grams:\n-1 four\n\\end\\");
        LanguageModel model = create(new NgramExtension(), Spec.named("ngram").with("lm", file.toString()));

        assertThat(Models.probability(model, "", "four")).isCloseTo(0.1, within(1e-6));
        assertThat(reporter.warnings()).singleElement().asString().contains("</s>");
    }

    private LanguageModel create(LanguageModelExtension extension, Spec spec) {
        Services onlyReporter = (Services) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Services.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "reporter" -> reporter;
                    case "cache" -> Path.of("target");
                    default -> List.of();
                });
        Vocabulary words = new Vocabulary(List.of("one", "<s>", "two", "</s>", "three"));
        return extension.create(Options.of(extension, spec), words, onlyReporter);
    }
}

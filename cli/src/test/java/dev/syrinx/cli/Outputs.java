package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.model.Model;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** Compares what commands wrote in different ways. */
final class Outputs {
    private Outputs() {}

    /** The text of each file in a folder, by name. */
    static Map<String, String> filesIn(Path folder) throws IOException {
        Map<String, String> files = new TreeMap<>();
        for (String name : folder.toFile().list()) {
            files.put(name, Files.readString(folder.resolve(name), StandardCharsets.ISO_8859_1));
        }
        assertThat(files).isNotEmpty();
        return files;
    }

    static void assertSameFiles(Path actual, Path expected) throws IOException {
        Map<String, String> found = filesIn(actual);
        Map<String, String> wanted = filesIn(expected);
        assertThat(found.keySet()).isEqualTo(wanted.keySet());
        assertThat(found.keySet()).allMatch(name -> found.get(name).equals(wanted.get(name)));
    }

    /** The models have the same Gaussians, but for the last digits. */
    static void assertSameWithinRounding(Path actual, Path expected, Path plugins) {
        try (Syrinx syrinx = Syrinx.open(TestEngine.settings().withPlugins(plugins))) {
            Model found = syrinx.readModel(actual);
            Model wanted = syrinx.readModel(expected);
            assertThat(found.lexicon().entries().stream().map(Lexicon.Entry::phones))
                    .isEqualTo(wanted.lexicon().entries().stream()
                            .map(Lexicon.Entry::phones)
                            .toList());
            assertThat(found.states()).isEqualTo(wanted.states());
            for (int state = 0; state < wanted.states(); state++) {
                Mixture one = found.mixtures().get(state);
                Mixture other = wanted.mixtures().get(state);
                assertThat(one.weights()).containsExactly(other.weights(), within(1e-4f));
                assertThat(one.means()).containsExactly(other.means(), within(1e-3f));
                assertThat(one.variances()).containsExactly(other.variances(), within(1e-2f));
            }
        }
    }
}

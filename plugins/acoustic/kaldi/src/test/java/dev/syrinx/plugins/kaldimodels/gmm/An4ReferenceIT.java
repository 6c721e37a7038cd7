package dev.syrinx.plugins.kaldimodels.gmm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.Syrinx;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.lattice.Decision;
import dev.syrinx.api.tool.graph.GraphModels;
import dev.syrinx.api.tool.graph.GraphPlan;
import dev.syrinx.testsupport.SharedData;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Decodes AN4's test set with two models from Kaldi's stock recipes. */
class An4ReferenceIT {
    @ParameterizedTest
    @ValueSource(strings = {"tri1", "tri3"})
    void theWordsAreKaldisOnNearlyEveryUtterance(String name) throws IOException {
        Path model = SharedData.resolve("reference/kaldi/an4/" + name);
        GraphPlan.Parts parts = new GraphPlan.Parts(
                model,
                Optional.of(model.resolve("graph")),
                Optional.of(model.resolveSibling("mfcc.conf")),
                Optional.empty());
        GraphPlan plan = new GraphPlan(
                parts,
                Optional.empty(),
                OptionalDouble.empty(),
                GraphPlan.SearchSettings.DEFAULT,
                Decision.BEST_PATH,
                List.of());
        List<List<String>> expected = Files.readAllLines(model.resolve("decode/best.txt")).stream()
                .map(TextReader::fields)
                .toList();
        try (Syrinx syrinx = TestEngine.open()) {
            Map<String, List<String>> found = new ConcurrentHashMap<>();
            syrinx.tool(GraphModels.class)
                    .open(plan)
                    .decode(
                            syrinx.readCorpus(SharedData.resolve("corpora/an4/test")),
                            lattice -> found.put(
                                    lattice.id(),
                                    syrinx.services().lattices().bestPath(lattice).words().stream()
                                            .map(Transcript.Word::text)
                                            .toList()));
            long same = expected.stream()
                    .filter(line -> line.subList(1, line.size()).equals(found.get(line.get(0))))
                    .count();
            assertThat(expected).hasSize(130);
            assertThat(100.0 * same / expected.size()).isGreaterThanOrEqualTo(98);
        }
    }
}

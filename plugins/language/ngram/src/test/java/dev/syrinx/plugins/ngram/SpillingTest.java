package dev.syrinx.plugins.ngram;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.tool.lm.NgramPlan;
import dev.syrinx.plugins.ngram.storage.Workspace;
import dev.syrinx.testsupport.RecordingReporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Work that does not fit the heap gives what work on the heap gives. */
class SpillingTest {
    /** It makes runs of a few n-grams, and maps nearly every array. */
    private static final long TINY_HEAP = 4096;

    private static final List<String> TEXT = Models.randomSentences(new Random(1), 300, 60);

    @TempDir
    Path folder;

    @Test
    void aShuffledFileWithRepeatsIsRead() throws IOException {
        String sorted = Models.arpa(Models.estimate(NgramPlan.ofOrder(4), TEXT, Reporter.SILENT));
        List<String> entries = new ArrayList<>();
        for (String line : sorted.lines().filter(line -> line.contains("\t")).toList()) {
            int order = TextReader.fields(line.split("\t", -1)[1]).size();
            entries.add("\\" + order + "-grams:\n" + line + "\n");
        }
        // Words are numbered as they come, so the unigrams stay in order.
        int words =
                (int) entries.stream().filter(entry -> entry.startsWith("\\1-")).count();
        List<String> longer = entries.subList(words, entries.size());
        Collections.shuffle(longer, new Random(2));
        String repeated = longer.get(0).lines().toList().get(1).split("\t", -1)[1];
        longer.addAll(
                0,
                longer.stream()
                        .limit(50)
                        .map(entry -> entry.replaceFirst("\n\\S+", "\n-7"))
                        .toList());
        Path file = Files.writeString(folder.resolve("lm"), "\\data\\\n" + String.join("", entries) + "\\end\\\n");

        RecordingReporter reporter = new RecordingReporter();
        try (Workspace space = new Workspace(folder, TINY_HEAP)) {
            assertThat(Models.arpa(Models.read(file, space, reporter))).isEqualTo(sorted);
        }
        assertThat(reporter.warnings()).last().asString().contains("on 50 lines, first '" + repeated + "'");
    }

    @Test
    void modelsAreEstimatedPrunedAndMixed() throws IOException {
        try (Workspace space = new Workspace(folder, TINY_HEAP)) {
            assertThat(mixed(space)).isEqualTo(mixed(Models.space()));
        }
        assertThat(folder).isEmptyDirectory();
    }

    private static String mixed(Workspace space) throws IOException {
        NgramPlan plan = NgramPlan.ofOrder(4);
        List<NgramModel> models = Stream.of(plan.withMinimumCounts(List.of(1, 2)), plan.withPruning(1e-4))
                .map(each -> Models.estimate(each, TEXT, space, Reporter.SILENT))
                .toList();
        return Models.arpa(new NgramMixture(models).merge(new double[] {0.5, 0.5}, space));
    }
}

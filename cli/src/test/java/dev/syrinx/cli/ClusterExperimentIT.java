package dev.syrinx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.syrinx.api.Settings;
import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.tool.experiment.Fingerprints;
import dev.syrinx.api.tool.transcription.Transcription;
import dev.syrinx.testsupport.RecordingReporter;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** An experiment gives on a cluster what it gives on one machine, and leaves the speech to the workers. */
class ClusterExperimentIT extends OnPostalCluster {

    @Test
    @Tag("slow")
    void anExperimentGivesTheSameErrorsAndFiles() throws IOException {
        List<List<String>> errors = new ArrayList<>();
        for (String executor : List.of("by-post", "threads")) {
            // A note of its own keeps each run's last stage, and all after it, out of the other's cache.
            String units = MONOPHONES + "+stalling:note=" + Files.createFile(folder.resolve(executor + ".note"));
            String grid = "units = '" + units + "'\nrescore = ['none', 'mbr']\ncombine = 'rescore'";
            Object[] experiment = {"run", "-v", Experiments.write(folder, Experiments.split(), grid)};
            String log =
                    run(executor, experiment, "--out", folder.resolve(executor)).err();

            assertThat(log).contains("Training stalling", "Decoding test");
            assertThat(List.of("Reading speech", "stalling", "Decoding", "Rescoring", "tuning", "Combining", "Copying"))
                    .allMatch(job -> log.contains("cluster: " + job) == executor.equals("by-post"));
            errors.add(Experiments.rows(folder.resolve(executor)).stream()
                    .map(row -> row.get("wer"))
                    .toList());
        }

        assertThat(errors.get(0)).hasSize(6).doesNotContain("").isEqualTo(errors.get(1));
        // The first row is that of the cell without mbr, whose words are its lattices' best paths.
        Path cell = folder.resolve("by-post")
                .resolve(Experiments.rows(folder.resolve("by-post")).get(0).get("folder"));
        Cli.ok("rescore", "--out", folder.resolve("copied.hyp"), cell.resolve("test-lattices"));
        assertThat(folder.resolve("copied.hyp")).hasSameTextualContentAs(cell.resolve("test.hyp"));
    }

    @Test
    void theWorkersFindTheSamePhonesAndKeepAnExperimentsFeaturesInTheCache() throws IOException {
        List<List<Transcript>> phones = new ArrayList<>();
        List<Set<Path>> cached = new ArrayList<>();
        for (String executor : List.of("threads", "by-post")) {
            Path cache = folder.resolve(executor);
            RecordingReporter log = new RecordingReporter();
            try (Engine engine = Engine.open(TestEngine.settings()
                    .withFeatureCache(cache)
                    .withPlugins(plugins)
                    .withCache(cache)
                    .withReporter(log)
                    .withExecutor(Spec.parse(executor)))) {
                phones.add(engine.tool(Transcription.class)
                        .phonesOf(engine.readCorpus(Digits.TEST), engine.readModel(Digits.MODEL)));
                assertThat(engine.externalCpuSeconds() > 0).isEqualTo(executor.equals("by-post"));
            }
            try (Stream<Path> files = Files.walk(cache)) {
                cached.add(files.map(cache::relativize)
                        .filter(file -> file.toString().contains("features-"))
                        .collect(Collectors.toSet()));
            }
        }

        assertThat(phones.get(1)).hasSize(Digits.audio(Digits.TEST).size()).isEqualTo(phones.get(0));
        assertThat(cached.get(1)).hasSizeGreaterThan(phones.get(1).size()).isEqualTo(cached.get(0));
    }

    @Test
    void anExperimentsWorkersFindAStagesFileFromTheDriversFolder() throws IOException {
        Files.copy(Digits.audio(Digits.TEST).values().iterator().next(), folder.resolve("hum.wav"));
        Settings settings = TestEngine.settings()
                .withPlugins(plugins)
                .withWorkingFolder(folder)
                .withExecutor(Spec.named("by-post"));
        try (Engine engine = Engine.open(settings.withFeatureCache(settings.cache()))) {
            FrontEnd noisy = new FrontEnd(
                    16_000,
                    Stream.of("noise:file=hum.wav,snr=20", "mfcc")
                            .map(stage -> new FrontEnd.Link(Spec.parse(stage), new byte[0]))
                            .toList());

            assertThat(engine.frontEnds().framesPerSecond(noisy, engine.readCorpus(Digits.TEST)))
                    .isBetween(95.0, 101.0);
        }
    }

    @Test
    @Tag("slow")
    void theWorkersReadStoredFeaturesForAnExperimentsKeys() {
        Cli.ok("features", "--format", "npy", "--out", folder.resolve("stored"), Digits.TEST);
        List<CacheKey> keys = new ArrayList<>();
        for (String executor : List.of("threads", "by-post")) {
            try (Engine engine = Engine.open(TestEngine.settings()
                    .withFeatureCache(TestEngine.settings().cache())
                    .withPlugins(plugins)
                    .withExecutor(Spec.parse(executor)))) {
                keys.add(engine.tool(Fingerprints.class)
                        .extension(FrontEndStage.class, Spec.named("stored").with("from", folder.resolve("stored"))));
                assertThat(engine.externalCpuSeconds() > 0).isEqualTo(executor.equals("by-post"));
            }
        }

        assertThat(keys.get(1)).isEqualTo(keys.get(0));
    }
}

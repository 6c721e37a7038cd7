package dev.syrinx.bench.runner;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.syrinx.api.Settings;
import dev.syrinx.api.Syrinx;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.tool.scoring.ErrorReport;
import dev.syrinx.api.tool.scoring.Scoring;
import dev.syrinx.api.tool.scoring.ScoringPlan;
import dev.syrinx.testsupport.TestEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The corpora, the folders and the judge that the comparisons of one run share. */
final class Workspace implements AutoCloseable {
    final Path checkout;
    final Path data;

    /** This checkout's engine, which reads the corpora and counts every contender's errors. */
    final Syrinx syrinx;

    final Dataset an4;
    final Dataset libriSpeech;
    final Dataset fsdd;
    final Build current;
    final Build release;

    private final OptionalInt sample;
    private final Path scratch;
    private final Path kept;

    /** Something that writes a file or fills a folder. */
    interface Maker {
        void make(Path path) throws IOException;
    }

    Workspace(Path checkout, Path data, Request request) throws IOException {
        this.checkout = checkout;
        this.data = data;
        sample = request.sample();
        scratch = Files.createTempDirectory("syrinx-bench");
        kept = request.work().orElse(scratch).resolve(isSample() ? "sample-" + sample.getAsInt() : "whole");
        syrinx = Syrinx.open(settings(1));
        an4 = new Dataset(this, "an4", "AN4", "train");
        libriSpeech = new Dataset(this, "librispeech", "LibriSpeech", "lm-text.txt.gz");
        fsdd = new Dataset(this, "fsdd", "FSDD", "train");
        current = new Build(this, Contender.SYRINX);
        release = new Build(this, Contender.RELEASE);
    }

    Settings settings(int threads) {
        return TestEngine.settings().withCache(scratch.resolve("cache")).withThreads(threads);
    }

    boolean isSample() {
        return sample.isPresent();
    }

    /** All of a list, or in a trial run some that are spread over it: {@code factor} times the size of a test set. */
    <T> List<T> sampled(List<T> all, int factor) {
        int count = isSample() ? Math.min(all.size(), sample.getAsInt() * factor) : all.size();
        return IntStream.range(0, count)
                .mapToObj(i -> all.get(i * all.size() / count))
                .toList();
    }

    List<Build> builds() {
        return List.of(current, release);
    }

    /** A folder that lasts for this run. */
    Path scratch(String name) throws IOException {
        return Files.createDirectories(scratch.resolve(name));
    }

    /** A folder for a peer's models, which do not change with this checkout. */
    Path kept(String name) throws IOException {
        return Files.createDirectories(kept.resolve(name));
    }

    /** Makes a file or folder unless it is there. */
    static Path made(Path path, Maker maker) throws IOException {
        if (!Files.exists(path)) {
            maker.make(path);
        }
        return path;
    }

    /** Deletes a file or folder if it is there, so that no earlier output passes for a new one. */
    static Path cleared(Path path) throws IOException {
        if (Files.exists(path)) {
            try (Stream<Path> files = Files.walk(path)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
        return path;
    }

    /** Unpacks a zip, such as the jar of a bundled model. */
    Path unpacked(Path zip) throws IOException {
        return made(
                scratch("unpacked").resolve(zip.getFileName()),
                folder -> new Command(Path.of(System.getProperty("java.home"), "bin", "jar"), "xf", zip)
                        .in(Files.createDirectories(folder))
                        .run());
    }

    Path unpackedPlugin(String name) throws IOException {
        return unpacked(checkout.resolve("plugins/target/bundled/" + name + ".jar"));
    }

    double wer(Path corpus, Path hypotheses) {
        return wer(corpus, syrinx.readTranscripts(hypotheses));
    }

    double wer(Path corpus, List<Transcript> hypotheses) {
        return 100
                * errors(syrinx.readCorpus(corpus).transcripts(), hypotheses)
                        .overall()
                        .rate();
    }

    ErrorReport errors(List<Transcript> references, List<Transcript> hypotheses) {
        return syrinx.tool(Scoring.class).score(ScoringPlan.of(references, Map.of()), hypotheses);
    }

    /** The error rate of hypotheses, and the matched-pair test's p against those of a baseline. */
    Figures against(Path baseline, Path corpus, Path hypotheses) {
        Scoring scoring = syrinx.tool(Scoring.class);
        List<ErrorReport> reports =
                scoring.scoreFiles(ScoringPlan.of(syrinx.readCorpus(corpus)), List.of(baseline, hypotheses));
        return Figures.of(Figure.WER, 100 * reports.get(1).overall().rate())
                .with(
                        Figure.P_VALUE,
                        scoring.compare(reports.get(0), reports.get(1))
                                .matchedPairs()
                                .p());
    }

    /** Adds the oracle error rate and the density of lattices, given as for {@code syrinx lattice oracle}. */
    Figures withOracle(Figures figures, Path corpus, Object... lattices) throws IOException {
        JsonNode report = new ObjectMapper()
                .readTree(current.command("lattice", "oracle", "--json", corpus)
                        .with(lattices)
                        .output());
        return figures.with(Figure.ORACLE_WER, report.required("oracleWer").asDouble())
                .with(Figure.DENSITY, report.required("density").asDouble());
    }

    @Override
    public void close() throws IOException {
        syrinx.close();
        cleared(scratch);
    }
}

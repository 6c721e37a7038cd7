package dev.syrinx.bench.runner;

import dev.syrinx.bench.ProductBenchmark;
import dev.syrinx.bench.ScoringBenchmark;
import dev.syrinx.bench.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The comparisons that JMH measures, each trial in a JVM of its own. JMH's scores are operations a microsecond. */
record Kernels(boolean brief) {
    private static final String DENSE = "ScoringBenchmark.dense";
    private static final String PEAK = "PeakBenchmark.multiplyAdd";
    private static final String FEATURES = "FrontEndBenchmark.features";
    private static final String SIMD = "kernel=SIMD";
    private static final String SCALAR = "kernel=SCALAR";
    private static final String DIAGONAL = "kind=DIAGONAL";
    private static final String AVX2 = "-XX:UseAVX=2";

    static List<Trial> besidePeers(Workspace workspace) {
        Kernels jmh = new Kernels(workspace.isSample());
        String gaussians = "Diagonal Gaussians, millions a second";
        String frames = "MFCC with deltas, thousands of frames a second";
        String flac = "Decoding the FLAC test set, times a second";
        double perFlop = 1.0 / Shape.FLOPS_PER_GAUSSIAN;
        List<Trial> trials = new ArrayList<>(List.of(
                Trial.of(gaussians, Contender.SYRINX, jmh.rate(Shape.COMPONENTS, DENSE, SIMD, DIAGONAL)),
                Trial.of(gaussians, Contender.PEAK, jmh.rate(perFlop, PEAK)),
                Trial.of(
                        gaussians,
                        Contender.OPENBLAS,
                        "`sgemm` without the sums",
                        jmh.rate(Shape.COMPONENTS, "OpenBlasBenchmark.dense")),
                Trial.of(gaussians, Contender.SPHINX4, jmh.rate(Shape.COMPONENTS, "Sphinx4Benchmark.dense"))));
        if (Provenance.hasAvx512()) {
            trials.add(Trial.of(
                    "The same with AVX2", Contender.SYRINX, jmh.rate(Shape.COMPONENTS, DENSE, SIMD, DIAGONAL, AVX2)));
            trials.add(Trial.of("The same with AVX2", Contender.PEAK, jmh.rate(perFlop, PEAK, AVX2)));
        }
        trials.add(Trial.of(frames, Contender.SYRINX, jmh.rate(1e3, FEATURES, "frontEnd=mfcc")));
        trials.add(Trial.of(frames, Contender.SPHINX4, jmh.rate(1e3, "Sphinx4Benchmark.features")));
        trials.add(Trial.of(flac, Contender.SYRINX, jmh.rate(1e6, "FlacBenchmark.syrinx")));
        trials.add(Trial.of(flac, Contender.FLAC, "which also checks MD5", jmh.rate(1e6, "FlacBenchmark.reference")));
        return trials;
    }

    static List<Trial> mixtures(Workspace workspace) {
        Kernels jmh = new Kernels(workspace.isSample());
        List<Trial> trials = new ArrayList<>();
        for (ScoringBenchmark.Kind kind : ScoringBenchmark.Kind.values()) {
            String mixtures =
                    switch (kind) {
                        case DIAGONAL -> "16 diagonal Gaussians";
                        case FULL -> "2 full covariances";
                        case SHARED -> "Shared codebooks, 3 streams of 128";
                    };
            for (String method : List.of("dense", "denseAndRead", "beam")) {
                String work = mixtures + ": " + method.replace("denseAndRead", "read");
                trials.add(Trial.of(
                        work, Contender.SYRINX, jmh.rate(1, "ScoringBenchmark." + method, SIMD, "kind=" + kind)));
                trials.add(Trial.of(
                        work, Contender.SCALAR, jmh.rate(1, "ScoringBenchmark." + method, SCALAR, "kind=" + kind)));
            }
        }
        return trials;
    }

    static List<Trial> products(Workspace workspace) {
        Kernels jmh = new Kernels(workspace.isSample());
        List<Trial> trials = new ArrayList<>();
        for (String flag : Provenance.hasAvx512() ? List.of("", AVX2) : List.of("")) {
            String work = flag.isEmpty() ? "GFLOP/s" : "The same with AVX2";
            for (ProductBenchmark.Layer layer : ProductBenchmark.Layer.values()) {
                for (String method : List.of("file", "live")) {
                    String setting = layer.name().toLowerCase(Locale.ROOT) + ", " + method;
                    trials.add(Trial.of(
                            work,
                            Contender.SYRINX,
                            setting,
                            jmh.rate(2e-3, "ProductBenchmark." + method, SIMD, "layer=" + layer, flag)));
                }
            }
            trials.add(Trial.of(work, Contender.PEAK, jmh.rate(1e-3, PEAK, flag)));
            trials.add(Trial.of(
                    work,
                    Contender.SCALAR,
                    "bottleneck, file",
                    jmh.rate(2e-3, "ProductBenchmark.file", SCALAR, "layer=BOTTLENECK", flag)));
        }
        return trials;
    }

    static List<Trial> others(Workspace workspace) {
        Kernels jmh = new Kernels(workspace.isSample());
        String statistics = "Accumulating statistics, millions of frames a second";
        List<Trial> trials = new ArrayList<>(List.of(
                Trial.of(statistics, Contender.SYRINX, jmh.rate(1, "AccumulationBenchmark.accumulate", SIMD)),
                Trial.of(statistics, Contender.SCALAR, jmh.rate(1, "AccumulationBenchmark.accumulate", SCALAR)),
                Trial.of(
                        "Trigram look-ups, millions a second",
                        Contender.SYRINX,
                        jmh.rate(1, "LanguageBenchmark.lookUp")),
                Trial.of(
                        "Applying a trigram to a lattice of 2,537 arcs, times a second",
                        Contender.SYRINX,
                        jmh.rate(1e6, "LanguageBenchmark.rescore")),
                Trial.of(
                        "Its 100 best sentences, times a second",
                        Contender.SYRINX,
                        jmh.rate(1e6, "LanguageBenchmark.hundredBest"))));
        for (String name : List.of("mfcc", "sphinx", "fbank", "plp", "dctc", "lpcc")) {
            trials.add(Trial.of(
                    "Front ends, thousands of frames a second",
                    Contender.SYRINX,
                    "`" + name + "`",
                    jmh.rate(1e3, FEATURES, "frontEnd=" + name)));
        }
        return trials;
    }

    /** A benchmark's score times a factor. The settings are JVM flags, and parameters as {@code name=value}. */
    private Trial.Measurement rate(double factor, String benchmark, String... settings) {
        return () -> {
            ChainedOptionsBuilder options = new OptionsBuilder()
                    .include("\\." + benchmark + "$")
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true);
            List<String> flags = new ArrayList<>();
            Stream.of("syrinx.checkout", "syrinx.plugins")
                    .forEach(name -> flags.add("-D" + name + "=" + System.getProperty(name)));
            for (String setting : settings) {
                String[] pair = setting.split("=", 2);
                if (setting.startsWith("-")) {
                    flags.add(setting);
                } else if (pair.length == 2) {
                    options.param(pair[0], pair[1]);
                }
            }
            if (brief) {
                options.warmupIterations(0).measurementIterations(1).measurementTime(TimeValue.milliseconds(100));
            }
            try {
                Runner runner =
                        new Runner(options.jvmArgs(flags.toArray(String[]::new)).build());
                return Figures.of(
                        Figure.RATE,
                        factor * runner.runSingle().getPrimaryResult().getScore());
            } catch (RunnerException e) {
                throw new IOException(benchmark + " did not run: " + e.getMessage(), e);
            }
        };
    }
}

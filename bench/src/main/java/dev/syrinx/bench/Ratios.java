package dev.syrinx.bench;

import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;

/** Runs the benchmarks, and ends with their rates and the ratios between those that ran. */
public final class Ratios {
    private static final String DENSE = "ScoringBenchmark.dense SIMD DIAGONAL";

    /** Millions of operations a second, by the benchmark's name and parameters. */
    private final SortedMap<String, Double> rates = new TreeMap<>();

    private Ratios() {}

    public static void main(String[] arguments) throws RunnerException, CommandLineOptionException {
        Ratios ratios = new Ratios();
        new Runner(new CommandLineOptions(arguments)).run().forEach(ratios::add);
        ratios.print();
    }

    private void add(RunResult result) {
        String name = result.getParams()
                .getBenchmark()
                .substring(Ratios.class.getPackageName().length() + 1);
        String parameters = result.getParams().getParamsKeys().stream()
                .map(key -> " " + result.getParams().getParam(key))
                .collect(Collectors.joining());
        rates.put(name + parameters, result.getPrimaryResult().getScore());
    }

    private void print() {
        System.out.printf("%nOperations a second, on Java %s:%n", Runtime.version());
        rates.forEach((name, rate) -> System.out.printf(Locale.ROOT, "%-56s %,18.1f%n", name, 1e6 * rate));
        System.out.println();
        rates.keySet().stream()
                .filter(name -> name.contains("SIMD"))
                .forEach(name -> compare(name + " / scalar", name, 1, name.replace("SIMD", "SCALAR")));
        compare(
                "Dense diagonal scoring / FMA peak",
                DENSE,
                Shape.COMPONENTS * Shape.FLOPS_PER_GAUSSIAN,
                "PeakBenchmark.multiplyAdd");
        rates.keySet().stream()
                .filter(name -> name.startsWith("ProductBenchmark") && name.contains("SIMD"))
                .forEach(name -> compare(name + " / FMA peak", name, 2, "PeakBenchmark.multiplyAdd"));
        compare("Dense diagonal scoring / Sphinx4", DENSE, 1, "Sphinx4Benchmark.dense");
        compare("MFCC with deltas / Sphinx4", "FrontEndBenchmark.features mfcc", 1, "Sphinx4Benchmark.features");
        compare("Time to decode FLAC / flac -t", "FlacBenchmark.reference", 1, "FlacBenchmark.syrinx");
    }

    private void compare(String label, String name, int worth, String other) {
        Double rate = rates.get(name);
        Double otherRate = rates.get(other);
        if (rate != null && otherRate != null) {
            System.out.printf(Locale.ROOT, "%-56s %18.3f%n", label, worth * rate / otherRate);
        }
    }
}

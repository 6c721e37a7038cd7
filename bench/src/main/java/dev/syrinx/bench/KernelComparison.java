package dev.syrinx.bench;

import dev.syrinx.api.kernel.KernelChoice;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;

/** Runs the benchmarks and ends with each one's SIMD rate over its scalar rate. */
public final class KernelComparison {
    private KernelComparison() {}

    public static void main(String[] arguments) throws RunnerException, CommandLineOptionException {
        Map<String, Map<KernelChoice, Double>> rates = new TreeMap<>();
        for (RunResult result : new Runner(new CommandLineOptions(arguments)).run()) {
            rates.computeIfAbsent(result.getPrimaryResult().getLabel(), name -> new EnumMap<>(KernelChoice.class))
                    .put(
                            KernelChoice.valueOf(result.getParams().getParam("kernel")),
                            result.getPrimaryResult().getScore());
        }
        System.out.printf("%nMillions of operations a second, on Java %s:%n", Runtime.version());
        rates.forEach((name, rate) -> {
            double simd = rate.getOrDefault(KernelChoice.SIMD, Double.NaN);
            double scalar = rate.getOrDefault(KernelChoice.SCALAR, Double.NaN);
            System.out.printf(
                    Locale.ROOT, "%s: SIMD %.0f, scalar %.1f, ratio %.1f%n", name, simd, scalar, simd / scalar);
        });
    }
}

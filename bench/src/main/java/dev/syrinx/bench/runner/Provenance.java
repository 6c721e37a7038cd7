package dev.syrinx.bench.runner;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Where, when and on which code figures were measured. */
record Provenance(String hardware, String jdk, String commit, String date) {
    static Provenance now(Path checkout) throws IOException {
        String commit = new Command("git", "rev-parse", "--short=8", "HEAD")
                .in(checkout)
                .output()
                .strip();
        String changes = new Command(
                        "git", "status", "--porcelain", "--", ".", ":!docs", ":!README.md", ":!" + Results.FILE)
                .in(checkout)
                .output();
        return new Provenance(
                describeHardware(),
                System.getProperty("java.version"),
                commit + (changes.isEmpty() ? "" : " with changes"),
                LocalDate.now(ZoneOffset.UTC).toString());
    }

    static boolean hasAvx512() {
        return processor().getOrDefault("flags", "").contains("avx512f");
    }

    private static Map<String, String> processor() {
        Map<String, String> fields = new HashMap<>();
        try {
            for (String line : Files.readAllLines(Path.of("/proc/cpuinfo"))) {
                String[] pair = line.split("\\s*:\\s*", 2);
                fields.put(pair[0], pair[pair.length - 1]);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return fields;
    }

    private static String describeHardware() {
        Map<String, String> processor = processor();
        List<String> flags = List.of(processor.getOrDefault("flags", "").split(" "));
        return processor.getOrDefault("model name", System.getProperty("os.arch"))
                + (hasAvx512() ? " with AVX-512" : flags.contains("avx2") ? " with AVX2" : "")
                + ", " + Runtime.getRuntime().availableProcessors() + (flags.contains("hypervisor") ? " virtual" : "")
                + " cores";
    }

    @Override
    public String toString() {
        return hardware + "; JDK " + jdk + "; commit " + commit + "; " + date;
    }
}

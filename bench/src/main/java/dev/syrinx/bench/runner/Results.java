package dev.syrinx.bench.runner;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The stored runs, by comparison and then newest first. */
record Results(List<Run> runs) {
    static final String FILE = "bench/results.json";

    private static final ObjectMapper JSON = new ObjectMapper();

    static Results read(Path checkout) throws IOException {
        return JSON.readValue(checkout.resolve(FILE).toFile(), Results.class);
    }

    void write(Path checkout) throws IOException {
        Files.writeString(
                checkout.resolve(FILE), JSON.writerWithDefaultPrettyPrinter().writeValueAsString(this) + "\n");
    }

    List<Run> of(String comparison) {
        return runs.stream().filter(run -> run.comparison().equals(comparison)).toList();
    }

    /** Adds a run. An older one of its comparison stays, whole, only if it has a contender that no newer one has. */
    Results with(Run latest) {
        List<Run> kept = new ArrayList<>(List.of(latest));
        Set<Contender> covered = new HashSet<>(latest.contenders());
        for (Run run : runs) {
            if (!run.comparison().equals(latest.comparison()) || covered.addAll(run.contenders())) {
                kept.add(run);
            }
        }
        kept.sort(Comparator.comparing(Run::comparison));
        return new Results(kept);
    }
}

package dev.syrinx.bench.runner;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The medians from one run of one comparison. A ratio is only ever formed between rows of the same run. */
record Run(String comparison, Provenance provenance, List<Row> rows) {
    /** The medians of so many measurements. */
    record Row(Label label, int measurements, Figures figures) {}

    Set<Contender> contenders() {
        return rows.stream().map(row -> row.label().contender()).collect(Collectors.toSet());
    }

    /** The rows of each piece of work, in the order in which they ran. */
    Collection<List<Row>> byWork() {
        return rows.stream()
                .collect(Collectors.groupingBy(row -> row.label().work(), LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}

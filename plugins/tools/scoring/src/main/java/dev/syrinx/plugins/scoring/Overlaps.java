package dev.syrinx.plugins.scoring;

import dev.syrinx.api.tool.scoring.UnitPhoneAgreement;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The time that each unit shares with each phone. */
final class Overlaps {
    private final Map<String, Map<String, Long>> microsByUnit = new TreeMap<>();

    /** Adds two tilings of one utterance. */
    void add(Tiling phones, Tiling units) {
        int phone = 0;
        int unit = 0;
        long from = 0;
        while (phone < phones.size() && unit < units.size()) {
            long to = Math.min(phones.end(phone), units.end(unit));
            microsByUnit
                    .computeIfAbsent(units.name(unit), name -> new TreeMap<>())
                    .merge(phones.name(phone), to - from, Long::sum);
            phone += phones.end(phone) == to ? 1 : 0;
            unit += units.end(unit) == to ? 1 : 0;
            from = to;
        }
    }

    UnitPhoneAgreement agreement() {
        Collection<Map<String, Long>> rows = microsByUnit.values();
        List<Long> cells = rows.stream().flatMap(row -> row.values().stream()).toList();
        Map<String, Long> byPhone = new TreeMap<>();
        rows.forEach(row -> row.forEach((phone, micros) -> byPhone.merge(phone, micros, Long::sum)));
        double commonest =
                rows.stream().mapToLong(row -> Collections.max(row.values())).sum();
        double unitBits = entropy(rows.stream().map(row -> sum(row.values())).toList());
        double phoneBits = entropy(byPhone.values());
        double mutualBits = Math.max(0, unitBits + phoneBits - entropy(cells));
        return new UnitPhoneAgreement(
                rows.size(), byPhone.size(), commonest / sum(cells), unitBits, phoneBits, mutualBits);
    }

    /** In bits, of weights that are all positive. */
    private static double entropy(Collection<Long> weights) {
        double total = sum(weights);
        return weights.stream()
                        .mapToDouble(w -> w / total * Math.log(total / w))
                        .sum()
                / Math.log(2);
    }

    private static long sum(Collection<Long> weights) {
        return weights.stream().mapToLong(Long::longValue).sum();
    }
}

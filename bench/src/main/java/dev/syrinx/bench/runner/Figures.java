package dev.syrinx.bench.runner;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The figures of one measurement. Error rates are in percent. */
record Figures(@JsonValue Map<Figure, Double> values) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    Figures {
        values = Collections.unmodifiableMap(new TreeMap<>(values));
    }

    static Figures of(Figure figure, double value) {
        return new Figures(Map.of(figure, value));
    }

    /** The median of each figure on its own. */
    static Figures median(List<Figures> runs) {
        Map<Figure, Double> medians = new EnumMap<>(Figure.class);
        for (Figure figure : runs.get(0).values.keySet()) {
            double[] sorted =
                    runs.stream().mapToDouble(run -> run.get(figure)).sorted().toArray();
            double median = (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
            medians.put(figure, new BigDecimal(median, new MathContext(6)).doubleValue());
        }
        return new Figures(medians);
    }

    Figures with(Figure figure, double value) {
        Map<Figure, Double> more = new TreeMap<>(values);
        more.put(figure, value);
        return new Figures(more);
    }

    boolean has(Figure figure) {
        return values.containsKey(figure);
    }

    double get(Figure figure) {
        return Objects.requireNonNull(values.get(figure), figure::name);
    }

    @Override
    public String toString() {
        return values.entrySet().stream()
                .map(each -> each.getKey().heading + " " + each.getKey().format(each.getValue()))
                .collect(Collectors.joining(", "));
    }
}

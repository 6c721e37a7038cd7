package dev.syrinx.api.extension;

import dev.syrinx.api.report.UsageException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * An extension as the user wrote it, {@code name} or {@code name:key=value,key=value}, before {@link Options} gives the
 * values their types. A value that holds {@code +} or {@code ,} goes in quotes, inside which a quote is doubled.
 *
 * @param arguments the text of each value, in the order written
 */
public record Spec(String name, Map<String, String> arguments) {
    public Spec {
        arguments = Collections.unmodifiableMap(new LinkedHashMap<>(arguments));
    }

    public static Spec named(String name) {
        return new Spec(name, Map.of());
    }

    public static Spec parse(String text) {
        List<Spec> specs = Chain.parse(text).specs();
        if (specs.size() > 1) {
            throw new UsageException("'" + text + "' is a chain, and one name is needed here."
                    + " A value that holds + goes in quotes.");
        }
        return specs.get(0);
    }

    /** A copy in which {@code key} has the given value. */
    public Spec with(String key, Object value) {
        Map<String, String> changed = new LinkedHashMap<>(arguments);
        changed.put(key, value.toString());
        return new Spec(name, changed);
    }

    /** A copy in which an option has the given value. */
    public <T> Spec with(Option<T> option, T value) {
        return with(option.name(), option.print(value));
    }

    /** The text that {@link #parse} turns back into this spec. */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(",", name + ":", "").setEmptyValue(name);
        arguments.forEach((key, value) -> text.add(key + "=" + quoted(value)));
        return text.toString();
    }

    private static String quoted(String value) {
        boolean plain = value.equals(value.strip()) && value.chars().noneMatch(c -> "+,'\"".indexOf(c) >= 0);
        return plain ? value : "'" + value.replace("'", "''") + "'";
    }
}

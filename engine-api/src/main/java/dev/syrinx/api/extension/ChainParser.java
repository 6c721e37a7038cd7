package dev.syrinx.api.extension;

import dev.syrinx.api.report.UsageException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The grammar of {@link Chain} and {@link Spec}. */
final class ChainParser {
    private final String text;
    private int position;

    ChainParser(String text) {
        this.text = text;
    }

    Chain chain() {
        List<Spec> specs = new ArrayList<>();
        do {
            specs.add(spec());
        } while (accept('+'));
        if (position < text.length()) {
            throw error("'" + text.substring(position) + "' is out of place");
        }
        return new Chain(specs);
    }

    private Spec spec() {
        String name = until(":+,=");
        if (name.isEmpty()) {
            throw error("a name is missing");
        }
        Map<String, String> arguments = new LinkedHashMap<>();
        if (accept(':')) {
            do {
                String key = until("=,+");
                if (key.isEmpty() || !accept('=')) {
                    throw error(key.isEmpty() ? "an option is missing" : "option '" + key + "' has no value");
                }
                if (arguments.put(key, value()) != null) {
                    throw error("option '" + key + "' is given twice");
                }
            } while (accept(','));
        }
        return new Spec(name, arguments);
    }

    private String value() {
        for (char quote : new char[] {'\'', '"'}) {
            if (accept(quote)) {
                return quoted(quote);
            }
        }
        return until(",+");
    }

    private String quoted(char quote) {
        int end = text.indexOf(quote, position);
        if (end < 0) {
            throw error("a quote is not closed");
        }
        String value = text.substring(position, end);
        position = end + 1;
        return accept(quote) ? value + quote + quoted(quote) : value;
    }

    private String until(String stops) {
        int start = position;
        while (position < text.length() && stops.indexOf(text.charAt(position)) < 0) {
            position++;
        }
        return text.substring(start, position).strip();
    }

    private boolean accept(char expected) {
        int next = position;
        while (next < text.length() && text.charAt(next) == ' ') {
            next++;
        }
        if (next == text.length() || text.charAt(next) != expected) {
            return false;
        }
        position = next + 1;
        return true;
    }

    private UsageException error(String problem) {
        return new UsageException("Cannot understand '" + text + "': " + problem
                + ". Write name:key=value,key=value, join stages with +, and quote a value that holds + or a comma.");
    }
}

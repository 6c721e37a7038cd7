package dev.syrinx.plugins.report.svg;

import dev.syrinx.api.io.Xml;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * An SVG element with its attributes and content, all of which are escaped. An element is named as in CSS, so
 * {@code line.grid} is a line of the class grid. Not thread-safe.
 */
public final class Svg {
    private static final Pattern FORBIDDEN = Pattern.compile("[\\p{Cc}\\p{Cs}\\x{fffe}\\x{ffff}&&[^\\n]]");

    private final String tag;
    private final Map<String, String> attributes = new LinkedHashMap<>();

    /** Child elements and escaped text. */
    private final List<Object> content = new ArrayList<>();

    public Svg(String element) {
        String[] parts = element.split("\\.", 2);
        tag = parts[0];
        if (parts.length > 1) {
            set("class", parts[1].replace('.', ' '));
        }
    }

    /** Escapes text for an element or a quoted attribute, and replaces the characters that XML forbids. */
    public static String escape(String text) {
        String escaped =
                Xml.escape(text).replace("\"", "&quot;").replace('\t', ' ').replace('\r', ' ');
        return FORBIDDEN.matcher(escaped).replaceAll("\ufffd");
    }

    /** Adds a child, and returns the child. */
    public Svg add(String element) {
        Svg child = new Svg(element);
        content.add(child);
        return child;
    }

    /** Adds a path whose data is formatted as by {@link String#format}, and returns the path. */
    public Svg addPath(String format, Object... values) {
        return add("path").set("d", String.format(Locale.ROOT, format, values));
    }

    /** Sets an attribute. A double is written with one decimal. */
    public Svg set(String name, Object value) {
        attributes.put(
                name, value instanceof Double real ? String.format(Locale.ROOT, "%.1f", real) : value.toString());
        return this;
    }

    /** The value of an attribute, or an empty string. */
    public String get(String name) {
        return attributes.getOrDefault(name, "");
    }

    /** Appends what another element holds. */
    public void addContentOf(Svg other) {
        content.addAll(other.content);
    }

    public Svg at(Object x, Object y) {
        return set("x", x).set("y", y);
    }

    public Svg size(Number width, Number height) {
        return set("width", width).set("height", height);
    }

    /** Appends text to the content. */
    public Svg text(String text) {
        content.add(escape(text));
        return this;
    }

    /** This element as a file of the given size in pixels, with a line for each child. */
    public String toDocument(long width, long height) {
        set("xmlns", "http://www.w3.org/2000/svg").size(width, height).set("viewBox", "0 0 " + width + " " + height);
        return markup("\n") + "\n";
    }

    /** The markup, which can be embedded in HTML. */
    @Override
    public String toString() {
        return markup("");
    }

    private String markup(String separator) {
        StringBuilder out = new StringBuilder("<").append(tag);
        attributes.forEach((name, value) ->
                out.append(' ').append(name).append("=\"").append(escape(value)).append('"'));
        if (content.isEmpty()) {
            return out.append("/>").toString();
        }
        out.append('>').append(separator);
        content.forEach(part -> out.append(part).append(separator));
        return out.append("</").append(tag).append('>').toString();
    }
}

package dev.syrinx.api.extension;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.report.UsageException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of an option: its name, type, range, default and help. Immutable; keep it in a constant and read
 * it with {@link Options#get}. An option is required until {@link #byDefault} or {@link #optional} says otherwise.
 *
 * <pre>{@code
 * Option<Integer> CEPSTRA = Option.integer("cepstra", 1, 64, "Coefficients kept.").byDefault(12);
 * }</pre>
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
    private final String name;
    private final String type;
    private final String help;
    private final boolean namesFile;
    /** Gives nothing for text that is not of the type, or out of range. */
    private final Function<String, Optional<T>> parser;

    private final Function<T, String> printer;
    private final @Nullable T defaultValue;

    private Option(
            String name,
            String type,
            String help,
            boolean namesFile,
            Function<String, Optional<T>> parser,
            Function<T, String> printer,
            @Nullable T defaultValue) {
        this.name = name;
        this.type = type;
        this.help = help;
        this.namesFile = namesFile;
        this.parser = parser;
        this.printer = printer;
        this.defaultValue = defaultValue;
    }

    /** A whole number from {@code min} to {@code max}, both included. */
    public static Option<Integer> integer(String name, int min, int max, String help) {
        return required(
                name,
                "a whole number from " + min + " to " + max,
                help,
                text -> Optional.of(Integer.parseInt(text)).filter(value -> value >= min && value <= max),
                String::valueOf);
    }

    /** A number from {@code min} to {@code max}, both included and finite. */
    public static Option<Double> real(String name, double min, double max, String help) {
        return required(
                name,
                "a number from " + plain(min) + " to " + plain(max),
                help,
                text -> Optional.of(new BigDecimal(text).doubleValue()).filter(value -> value >= min && value <= max),
                Option::plain);
    }

    public static Option<Boolean> flag(String name, String help) {
        return oneOf(name, List.of(true, false), help);
    }

    /** One of an enum's constants, written in lower case with hyphens. */
    public static <E extends Enum<E>> Option<E> choice(String name, Class<E> choices, String help) {
        return oneOf(name, List.of(choices.getEnumConstants()), help);
    }

    /** Any text. Prefer a narrower type, which the engine can check. */
    public static Option<String> text(String name, String help) {
        return required(name, "text", help, Optional::of, text -> text);
    }

    /** A file or folder that the extension reads. Experiments resolve its path, and notice when its content changes. */
    public static Option<Path> file(String name, String help) {
        Function<String, Optional<Path>> parser =
                text -> Optional.of(text).filter(t -> !t.isEmpty()).map(Path::of);
        return new Option<>(name, "a file", help, true, parser, Path::toString, null);
    }

    /**
     * A value that no user writes: what a stage hands to its own pass or survey, {@linkplain Spec#with(Option, Object)
     * in a spec}. Its text is its bytes in Base64.
     */
    public static <T> Option<T> binary(
            String name, Function<BinaryReader, T> reader, BiConsumer<T, BinaryWriter> writer, String help) {
        return required(
                name,
                "bytes in Base64",
                help,
                text -> Optional.of(
                        reader.apply(new BinaryReader(Base64.getDecoder().decode(text)))),
                value -> {
                    BinaryWriter out = new BinaryWriter();
                    writer.accept(value, out);
                    return Base64.getEncoder().encodeToString(out.toBytes());
                });
    }

    public Option<T> byDefault(T value) {
        return new Option<>(name, type, help, namesFile, parser, printer, parse(printer.apply(value)));
    }

    /**
     * Lets the option stay unset.
     *
     * @param unset what that is called in help and may be written as, such as "auto" or "none"
     */
    public Option<Optional<T>> optional(String unset) {
        return new Option<>(
                name,
                type + ", or " + unset,
                help,
                namesFile,
                text -> text.equals(unset)
                        ? Optional.of(Optional.empty())
                        : Optional.of(parser.apply(text)).filter(Optional::isPresent),
                value -> value.map(printer).orElse(unset),
                Optional.empty());
    }

    public String name() {
        return name;
    }

    /** The accepted values in words, such as "a whole number from 1 to 64". */
    public String type() {
        return type;
    }

    public String help() {
        return help;
    }

    /** The default as a user would write it; empty for a required option. */
    public Optional<String> defaultText() {
        return Optional.ofNullable(defaultValue).map(printer);
    }

    /** The file that a checked value names, if it names one. */
    Optional<Path> fileIn(String text) {
        return namesFile && !Optional.empty().equals(parse(text)) ? Optional.of(Path.of(text)) : Optional.empty();
    }

    T parse(String text) {
        Optional<T> value;
        try {
            value = parser.apply(text);
        } catch (IllegalArgumentException e) {
            value = Optional.empty();
        }
        return value.orElseThrow(
                () -> new UsageException("Option '" + name + "' cannot be '" + text + "': it must be " + type + "."));
    }

    String print(T value) {
        return printer.apply(value);
    }

    /** Checks a value and gives the one spelling that all its equals share. */
    String normalise(String text) {
        return printer.apply(parse(text));
    }

    private static <T> Option<T> oneOf(String name, List<T> choices, String help) {
        Function<T, String> printer =
                choice -> choice.toString().toLowerCase(Locale.ROOT).replace('_', '-');
        return required(
                name,
                choices.stream().map(printer).collect(Collectors.joining(" or ")),
                help,
                text -> choices.stream()
                        .filter(choice -> printer.apply(choice).equalsIgnoreCase(text))
                        .findFirst(),
                printer);
    }

    private static <T> Option<T> required(
            String name, String type, String help, Function<String, Optional<T>> parser, Function<T, String> printer) {
        return new Option<>(name, type, help, false, parser, printer, null);
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}

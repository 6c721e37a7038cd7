package dev.syrinx.plugins.kaldimodels.features;

import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Options of Kaldi's programs, written as {@code --name=value}: a {@code .conf} file with one on each line, or a file
 * such as {@code splice_opts} with several. As in Kaldi, {@code #} starts a comment, names ignore case and take
 * {@code _} for {@code -}, and the last value of an option counts. It notes which options were asked for, so it is for
 * one thread.
 */
public final class KaldiConfig {
    private final Path file;
    private final Map<String, Setting> settings = new LinkedHashMap<>();
    private final Set<String> known = new HashSet<>();

    private record Setting(String value, int line) {}

    private KaldiConfig(Path file) {
        this.file = file;
    }

    public static KaldiConfig read(Path file, Reporter reporter) {
        KaldiConfig config = new KaldiConfig(file);
        try (TextReader text = TextReader.open(file, reporter)) {
            for (String line = text.nextLine(); line != null; line = text.nextLine()) {
                int comment = line.indexOf('#');
                config.add(TextReader.fields(comment < 0 ? line : line.substring(0, comment)), text);
            }
        }
        return config;
    }

    /** As {@link #read}, but a file that is not there sets no option. */
    public static KaldiConfig readIfPresent(Path file, Reporter reporter) {
        return Files.exists(file, LinkOption.NOFOLLOW_LINKS) ? read(file, reporter) : new KaldiConfig(file);
    }

    /** Sets no option, so that each has its default. */
    public static KaldiConfig defaults() {
        return new KaldiConfig(Path.of("Kaldi's defaults"));
    }

    private void add(List<String> fields, TextReader text) {
        for (int start = 0, end; start < fields.size(); start = end) {
            end = start + 1;
            while (end < fields.size() && !fields.get(end).startsWith("--")) {
                end++;
            }
            String option = String.join(" ", fields.subList(start, end));
            int equals = option.indexOf('=');
            String name = (equals < 0 ? option : option.substring(0, equals)).strip();
            if (!name.startsWith("--") || name.length() == 2 || name.contains(" ")) {
                throw text.error("'" + shortened(option) + "' is not an option. Write it as --name=value.");
            }
            settings.put(
                    name.substring(2).toLowerCase(Locale.ROOT).replace('_', '-'),
                    new Setting(
                            equals < 0 ? "true" : option.substring(equals + 1).strip(), text.lineNumber()));
        }
    }

    boolean isEmpty() {
        return settings.isEmpty();
    }

    public Path file() {
        return file;
    }

    /** The value of an option, whose name is given without its dashes. */
    public Optional<String> text(String name) {
        known.add(name);
        Setting setting = settings.get(name);
        return setting == null ? Optional.empty() : Optional.of(setting.value());
    }

    public boolean flag(String name, boolean byDefault) {
        return switch (text(name).orElse(Boolean.toString(byDefault)).toLowerCase(Locale.ROOT)) {
            case "true", "t", "1" -> true;
            case "false", "f", "0" -> false;
            default -> throw error(name, "must be true or false.");
        };
    }

    public int integer(String name, int byDefault, int least, int most) {
        Optional<String> value = text(name);
        return value.isEmpty() ? byDefault : parsed(name, value.get(), least, most, "a whole number");
    }

    /** A list such as {@code 1:2:3}; empty by default. */
    public int[] integers(String name, int least, int most) {
        String value = text(name).orElse("");
        String[] parts = value.isEmpty() ? new String[0] : value.split(":", -1);
        int[] numbers = new int[parts.length];
        for (int i = 0; i < parts.length; i++) {
            numbers[i] = parsed(name, parts[i], least, most, "whole numbers, joined by colons,");
        }
        return numbers;
    }

    public double real(String name, double byDefault, double least, double most) {
        Optional<String> value = text(name);
        if (value.isEmpty()) {
            return byDefault;
        }
        double number = realOrNaN(value.get());
        if (!(number >= least && number <= most)) {
            throw error(name, "must be a number from " + plain(least) + " to " + plain(most) + ".");
        }
        return number;
    }

    /** Accepts these options, whatever their values. */
    public void ignore(String... names) {
        known.addAll(List.of(names));
    }

    /** Refuses the first option that was neither asked for nor ignored. {@code subject} is such as "MFCC". */
    public void requireKnown(String subject) {
        for (String name : settings.keySet()) {
            if (!known.contains(name)) {
                throw error(
                        name,
                        name.contains("pitch") || name.endsWith("-f0")
                                ? "belongs to pitch features, which are not supported. Use a model without them."
                                : "is not a known option of " + subject + ". Check its spelling, and the file.");
            }
        }
    }

    /** An error that begins with the file, the line and the option, and goes on with {@code predicate}. */
    public SyrinxException error(String name, String predicate) {
        Setting setting = settings.get(name);
        return new SyrinxException(
                setting == null
                        ? file + ": the default of --" + name + " " + predicate
                        : file + ":" + setting.line() + ": " + shortened("--" + name + "=" + setting.value()) + " "
                                + predicate);
    }

    private int parsed(String name, String digits, int least, int most, String kind) {
        double number = realOrNaN(digits);
        if (!(number >= least && number <= most) || number != Math.rint(number)) {
            throw error(name, "must be " + kind + " from " + least + " to " + most + ".");
        }
        return (int) number;
    }

    private static double realOrNaN(String digits) {
        try {
            return digits.equals("inf") ? Double.POSITIVE_INFINITY : new BigDecimal(digits).doubleValue();
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    private static String plain(double bound) {
        return bound == (int) bound ? Integer.toString((int) bound) : Double.toString(bound);
    }

    private static String shortened(String text) {
        return text.length() > 80 ? text.substring(0, 80) + "..." : text;
    }
}

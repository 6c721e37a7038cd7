package dev.syrinx.plugins.ngram;

import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.plugins.ngram.storage.Workspace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a back-off n-gram in ARPA format. The counts in the header are checked but never trusted: space follows what
 * the file holds. The -99 that stands in for the log of zero is taken at its word, so that every path keeps a finite
 * score; only {@code -inf} is impossible.
 */
final class ArpaReader {
    private static final Pattern COUNT = Pattern.compile("(?i)ngram ?(\\d+) ?= ?(\\S+)");
    private static final Pattern HEADING = Pattern.compile("(?i)\\\\(\\d+)-grams:");
    private static final int QUOTED_LENGTH = 60;

    private final TextReader text;
    private final Reporter reporter;
    private final NgramEntries entries;
    private final int[] words = new int[NgramModel.MAX_ORDER];
    /** By order, the count in the header as it is written. */
    private final SortedMap<Integer, String> announced = new TreeMap<>();

    private final int[] found = new int[NgramModel.MAX_ORDER + 1];
    /** Where each field of the current entry starts and ends. */
    private final IntArrayList bounds = new IntArrayList();

    private boolean warnedOfPositiveLog;

    private ArpaReader(TextReader text, Workspace space, Reporter reporter) {
        entries = new NgramEntries(space);
        this.text = text;
        this.reporter = reporter;
    }

    static NgramModel read(TextReader text, Workspace space, Reporter reporter) {
        return new ArpaReader(text, space, reporter).read();
    }

    private NgramModel read() {
        skipPreamble();
        int section = 0;
        for (String line = nextLine(); !line.equalsIgnoreCase("\\end\\"); line = nextLine()) {
            if (line.charAt(0) == '\\') {
                section = readHeading(line);
            } else if (section == 0) {
                readCount(line);
            } else {
                readEntry(line, section);
            }
        }
        if (found[1] == 0) {
            throw text.error("the model has no 1-grams, so it knows no words. Estimate it again.");
        }
        return entries.toModel(checkedOrder(), this::warn);
    }

    private void skipPreamble() {
        for (String line = text.nextLine(); line != null; line = text.nextLine()) {
            if (line.equalsIgnoreCase("\\data\\")) {
                return;
            }
            // These look like ARPA from here on, but their numbers mean something else.
            if (line.equals("iARPA") || line.startsWith("qARPA")) {
                throw text.error("this is one of IRSTLM's own formats, not ARPA. Convert it with"
                        + " 'compile-lm --text=yes IN OUT'.");
            }
        }
        throw new SyrinxException(text.file() + " is not an ARPA language model, since it has no \\data\\ line."
                + " Check the path, or make a model from text with 'syrinx lm train'.");
    }

    private String nextLine() {
        String line = text.nextLine();
        if (line == null) {
            throw truncated();
        }
        return line;
    }

    private void readCount(String line) {
        Matcher count = COUNT.matcher(String.join(" ", TextReader.fields(line)));
        if (!count.matches()) {
            throw malformed("a count such as 'ngram 1=100', or \\1-grams:,", line);
        }
        announced.put(order(count.group(1)), count.group(2));
    }

    private int readHeading(String line) {
        Matcher heading = HEADING.matcher(line);
        if (!heading.matches()) {
            throw malformed("a heading such as \\2-grams: or \\end\\", line);
        }
        return order(heading.group(1));
    }

    private int order(String digits) {
        double order = Double.parseDouble(digits);
        if (order < 1 || order > NgramModel.MAX_ORDER) {
            throw malformed("an order from 1 to the limit of " + NgramModel.MAX_ORDER, digits);
        }
        return (int) order;
    }

    private void readEntry(String line, int order) {
        int fields = split(line);
        if (fields != order + 1 && fields != order + 2) {
            throw malformed(
                    "a log probability, " + Listing.count(order, "word") + " and perhaps a back-off weight", line);
        }
        float logProbability = number(line, 0, "a log probability");
        if (logProbability > 0 && !warnedOfPositiveLog) {
            warnedOfPositiveLog = true;
            warn("line " + text.lineNumber() + " has a probability above one. Such values are used as they are.");
        }
        for (int i = 1; i <= order; i++) {
            words[i - 1] = entries.idOf(line, bounds.getInt(2 * i), bounds.getInt(2 * i + 1));
        }
        entries.add(
                words,
                0,
                order,
                logProbability,
                fields == order + 2 ? number(line, order + 1, "a back-off weight") : 0);
        found[order]++;
    }

    /**
     * Finds the fields without copying them, and gives their number. Only ASCII white space divides them, since tools
     * that work on bytes leave other spaces inside words.
     */
    private int split(String line) {
        bounds.clear();
        boolean inField = false;
        for (int i = 0; i < line.length(); i++) {
            if (inField == (line.charAt(i) <= ' ')) {
                inField = !inField;
                bounds.add(i);
            }
        }
        bounds.add(line.length());
        return bounds.size() / 2;
    }

    private float number(String line, int index, String meaning) {
        String field = line.substring(bounds.getInt(2 * index), bounds.getInt(2 * index + 1));
        float value = ArpaNumber.parse(field);
        if (Float.isNaN(value)) {
            throw malformed(meaning + " such as -1.25", field);
        }
        return value;
    }

    /** The highest order with entries, or one more if that is announced: it brings back-off weights into play. */
    private int checkedOrder() {
        int highest = 0;
        for (int order = 1; order < found.length; order++) {
            String count = announced.getOrDefault(order, "0");
            if (!count.equals(Integer.toString(found[order]))) {
                warn("the header gives the number of " + order + "-grams as " + shortened(count) + ", but there are "
                        + found[order] + ". Those are used; check that the file is whole.");
            }
            highest = found[order] > 0 ? order : highest;
        }
        return announced.containsKey(highest + 1) ? highest + 1 : highest;
    }

    /** A malformed last line is reported as a truncated file. */
    private SyrinxException malformed(String expected, String actual) {
        SyrinxException error = text.error(
                expected + " is expected here, not '" + shortened(actual) + "'. Mend the line, or get the file again.");
        return text.nextLine() == null ? truncated() : error;
    }

    private SyrinxException truncated() {
        return text.error("the file ends without \\end\\, so it is cut short. Copy or estimate it again.");
    }

    private static String shortened(String quoted) {
        return quoted.length() > QUOTED_LENGTH ? quoted.substring(0, QUOTED_LENGTH) + "..." : quoted;
    }

    private void warn(String message) {
        reporter.warn(text.file() + ": " + message);
    }
}

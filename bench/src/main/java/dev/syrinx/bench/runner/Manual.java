package dev.syrinx.bench.runner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The parts of {@code docs/} that are generated from the results. */
final class Manual {
    /** The comparison that is also drawn, as {@code docs/results/beams.svg}. */
    static final String CURVES = "beams";

    private static final Pattern BLOCK = Pattern.compile("(?s)(<!-- bench: (\\S+) -->\n).*?(<!-- /bench -->)");

    private Manual() {}

    /** The files that disagree with the results, with what they should hold. A table without a run is left alone. */
    static Map<Path, String> outdated(Path checkout, Results results) throws IOException {
        Map<Path, String> changes = new TreeMap<>();
        for (Path page : pages(checkout)) {
            String text = Files.readString(page);
            String fresh = BLOCK.matcher(text).replaceAll(block -> Matcher.quoteReplacement(filled(block, results)));
            if (!fresh.equals(text)) {
                changes.put(page, fresh);
            }
        }
        Path drawing = checkout.resolve("docs/results/" + CURVES + ".svg");
        Optional<String> curves = results.of(CURVES).stream().findFirst().map(Curves::svg);
        if (curves.isPresent()
                && !(Files.exists(drawing) && Files.readString(drawing).equals(curves.get()))) {
            changes.put(drawing, curves.get());
        }
        return changes;
    }

    static void update(Path checkout, Results results) throws IOException {
        for (Map.Entry<Path, String> change : outdated(checkout, results).entrySet()) {
            Files.writeString(change.getKey(), change.getValue());
            System.out.println("Wrote " + checkout.relativize(change.getKey()));
        }
    }

    /** The comparisons that the markers name. */
    static List<String> marked(Path checkout) throws IOException {
        List<String> names = new ArrayList<>();
        for (Path page : pages(checkout)) {
            BLOCK.matcher(Files.readString(page)).results().forEach(block -> names.add(block.group(2)));
        }
        return names;
    }

    private static String filled(MatchResult block, Results results) {
        List<Run> runs = results.of(block.group(2));
        return runs.isEmpty()
                ? block.group()
                : runs.stream().map(Table::of).collect(Collectors.joining("\n", block.group(1), block.group(3)));
    }

    private static List<Path> pages(Path checkout) throws IOException {
        try (Stream<Path> files = Files.walk(checkout.resolve("docs"))) {
            return files.filter(file -> file.toString().endsWith(".md")).toList();
        }
    }
}

package dev.syrinx.plugins.experiments.file;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.lexicon.Letters;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.tool.scoring.PhoneMap;
import dev.syrinx.api.tool.scoring.Scoring;
import dev.syrinx.api.tool.text.Normalisation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;

/** Reads an experiment file, and checks all of it before any work is done. */
public final class ExperimentFile {
    private static final String SPEAKERS = "speakers";

    private final Path file;
    private final Path base;
    private final Engine engine;
    private final Problems problems;

    private ExperimentFile(Path file, Engine engine) {
        this.file = file;
        this.engine = engine;
        base = Objects.requireNonNullElse(file.getParent(), Path.of(""));
        problems = new Problems(file);
    }

    /** Reads a file, or throws a {@link UsageException} that lists every fault with its line. */
    public static Experiment read(Path file, Engine engine) {
        return new ExperimentFile(file, engine).read();
    }

    private Experiment read() {
        String text = text();
        TomlParseResult toml = Toml.parse(text);
        toml.errors()
                .forEach(error ->
                        problems.add(error.position().line(), "This is not valid TOML: " + error.getMessage() + "."));
        problems.throwIfAny();
        Section top = new Section(toml, 1, problems);
        top.allow("name", "notes", "corpus", "names", "grid");
        String name = top.value("name").map(Section.Value::text).orElse(String.valueOf(file.getFileName()));
        List<String> notes =
                top.values("notes").stream().map(Section.Value::text).toList();
        if (top.section("corpus").isEmpty()) {
            problems.add(1, "The table [corpus] is missing. It needs at least train, and test or folds.");
        }
        for (String table : List.of("names", "grid")) {
            if (top.has(table) && top.section(table).isEmpty()) {
                problems.add(top.lineOf(table), "'" + table + "' must be a table, written [" + table + "].");
            }
        }
        Optional<Experiment.Data> data = top.section("corpus").flatMap(this::data);
        Grid grid = new Grid(
                top.section("grid"), names(top), new SpecCheck(base, engine.services(), engine.frontEnds()), problems);
        List<Cell> cells = grid.cells();
        List<CellGroup> groups = grid.groups();
        problems.throwIfAny();
        return new Experiment(name, text, notes, data.orElseThrow(), grid.keys(), cells, groups);
    }

    /** What each short name stands for. */
    private static Map<String, Section.Value> names(Section top) {
        Map<String, Section.Value> meanings = new HashMap<>();
        top.section("names")
                .ifPresent(names ->
                        names.keys().forEach(name -> names.value(name).ifPresent(value -> meanings.put(name, value))));
        return meanings;
    }

    /** The file in any encoding, with every line where it was. */
    private String text() {
        StringBuilder text = new StringBuilder();
        try (TextReader reader = TextReader.open(file, engine.services().reporter())) {
            int lines = 0;
            for (String line = reader.nextLine(); line != null; line = reader.nextLine()) {
                text.append("\n".repeat(reader.lineNumber() - lines - 1))
                        .append(line)
                        .append('\n');
                lines = reader.lineNumber();
            }
        }
        return text.toString();
    }

    private Optional<Experiment.Data> data(Section corpus) {
        checkKeys(corpus);
        boolean phones = corpus.value("errors").flatMap(this::countsPhones).orElse(false);
        if (corpus.has("phone-map") && !phones) {
            problems.add(corpus.lineOf("phone-map"), "A phone map needs errors = \"phones\".");
        }
        Optional<Path> dev = corpus.value("dev").flatMap(this::existing);
        List<Path> tests = existing(corpus.values("test"));
        if (dev.isPresent() && tests.contains(dev.get())) {
            problems.add(
                    corpus.lineOf("dev"),
                    "'dev' is also a test set, and weights are never tuned on test. Leave it out.");
        }
        boolean letters = corpus.value("lexicon")
                .filter(value -> value.text().equals(Letters.NAME) && !Files.isRegularFile(base.resolve(Letters.NAME)))
                .isPresent();
        Optional<Path> lexicon =
                corpus.value("lexicon").filter(value -> !letters).flatMap(this::existing);
        if (letters && phones) {
            problems.add(corpus.lineOf("lexicon"), "Errors in phones need a lexicon of phones, not of letters.");
        }
        Optional<Locale> language = corpus.value("language")
                .flatMap(value -> problems.check(value.line(), () -> Normalisation.language(value.text())));
        List<Path> lmText = existing(corpus.values("lm-text"));
        int folds = corpus.value("folds").flatMap(this::folds).orElse(0);
        Optional<PhoneMap> map = corpus.value("phone-map")
                .flatMap(value -> problems.check(
                        value.line(), () -> engine.tool(Scoring.class).phoneMap(value.text(), base)));
        List<String> isolated = isolated(corpus, corpus.has("lexicon") && !letters && !phones);
        boolean perSpeaker = perSpeaker(corpus);
        int examples = matching(corpus, "examples", "[1-9]\\d{0,8}", "a whole number above 0")
                .map(Integer::parseInt)
                .orElse(Integer.MAX_VALUE);
        return corpus.value("train")
                .flatMap(this::existing)
                .map(train -> new Experiment.Data(
                        train,
                        dev,
                        tests,
                        lexicon,
                        letters,
                        language,
                        lmText,
                        folds,
                        phones,
                        map,
                        isolated,
                        perSpeaker,
                        examples));
    }

    private void checkKeys(Section corpus) {
        corpus.allow(
                "train",
                "dev",
                "test",
                "folds",
                "lexicon",
                "language",
                "lm-text",
                "errors",
                "phone-map",
                "isolate",
                "per-speaker",
                "examples");
        if (!corpus.has("train")) {
            problems.add(corpus.line(), "[corpus] needs 'train'.");
        }
        if (corpus.has("test") == corpus.has("folds")) {
            problems.add(
                    corpus.line(), "[corpus] needs either 'test', or 'folds' to test on parts of 'train' in turn.");
        }
    }

    private List<String> isolated(Section corpus, boolean hasWords) {
        if (corpus.has("isolate") && !hasWords) {
            problems.add(
                    corpus.lineOf("isolate"),
                    "'isolate' cuts out words by aligning, so it needs a lexicon file and errors in words.");
        }
        return corpus.values("isolate").stream().map(Section.Value::text).toList();
    }

    private boolean perSpeaker(Section corpus) {
        boolean asked =
                matching(corpus, "per-speaker", "true|false", "true or false").equals(Optional.of("true"));
        if (asked && corpus.has("folds")) {
            problems.add(
                    corpus.lineOf("per-speaker"), "'per-speaker' needs 'test', since folds test on other speakers.");
        }
        return asked;
    }

    private Optional<String> matching(Section corpus, String key, String pattern, String expected) {
        Optional<String> text = corpus.value(key).map(Section.Value::text);
        if (text.isPresent() && !text.get().matches(pattern)) {
            problems.add(corpus.lineOf(key), "'" + key + "' is " + expected + ".");
            return Optional.empty();
        }
        return text;
    }

    private Optional<Boolean> countsPhones(Section.Value value) {
        return problems.check(value.line(), () -> switch (value.text()) {
            case "words" -> false;
            case "phones" -> true;
            default -> throw UsageException.unknown("kind of errors", value.text(), List.of("words", "phones"));
        });
    }

    private Optional<Integer> folds(Section.Value value) {
        return problems.check(value.line(), () -> {
            if (value.text().equals(SPEAKERS)) {
                return Experiment.EACH_SPEAKER;
            }
            if (!value.text().matches("[2-9]|[1-9]\\d{1,5}")) {
                throw new UsageException(
                        "'folds' is a number from 2 up, or \"" + SPEAKERS + "\" to leave out each in turn.");
            }
            return Integer.parseInt(value.text());
        });
    }

    private List<Path> existing(List<Section.Value> values) {
        return values.stream()
                .flatMap(value -> existing(value).stream())
                .distinct()
                .toList();
    }

    private Optional<Path> existing(Section.Value value) {
        return problems.check(value.line(), () -> SpecCheck.existing(base, Path.of(value.text())));
    }
}

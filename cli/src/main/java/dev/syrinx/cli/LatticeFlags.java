package dev.syrinx.cli;

import dev.syrinx.api.LatticeFiles;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.lattice.Column;
import dev.syrinx.api.report.UsageException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read and weight lattices, for every command that takes them. */
final class LatticeFlags {
    static final String HELP = "Files or folders of lattices or N-best lists, in any format; - is standard input.";

    private static final String KALDI = "kaldi";
    private static final List<String> ALIGNING = List.of("align", "model", "word-boundary");

    @Option(
            names = "--lm-scale",
            paramLabel = "S",
            order = 40,
            description = "Multiplies the LM's log probabilities. Default: as recorded in each lattice.")
    private @Nullable Double lmScale;

    @Option(
            names = "--word-penalty",
            paramLabel = "P",
            order = 41,
            description = "Added for each word; lower gives fewer. Default: as recorded.")
    private @Nullable Double wordPenalty;

    @Option(
            names = "--scale",
            paramLabel = "COLUMN=X",
            order = 42,
            description = "Multiplies any column of scores. Default: as recorded, or 1.")
    private Map<String, Double> scales = new LinkedHashMap<>();

    @Option(
            names = "--words",
            paramLabel = "words.txt",
            order = 43,
            description = "The words that Kaldi's numbers stand for. Default: keep the numbers.")
    @Nullable
    Path words;

    @Option(
            names = "--reader",
            paramLabel = "SPEC",
            order = 44,
            description = "Options for reading one format, as in kaldi:shift-ms=30.")
    private List<String> readers = new ArrayList<>();

    /** Unless the command's result shows word times, Kaldi's lattices are left as they are, which is faster. */
    LatticeFiles files(List<Path> paths, boolean showsTimes) {
        Map<Column, Double> byColumn = new HashMap<>();
        scales.forEach((name, scale) -> byColumn.put(new Column(name), scale));
        if (lmScale != null && byColumn.put(Column.LM, lmScale) != null) {
            throw new UsageException("--lm-scale and --scale lm= set the same thing. Give one of them.");
        }
        List<Spec> specs = new ArrayList<>(readers.stream().map(Spec::parse).toList());
        if ((words != null || !showsTimes)
                && specs.stream().noneMatch(spec -> spec.name().equals(KALDI))) {
            specs.add(Spec.named(KALDI));
        }
        specs.replaceAll(spec ->
                showsTimes || !spec.name().equals(KALDI) || ALIGNING.stream().anyMatch(spec.arguments()::containsKey)
                        ? spec
                        : spec.with("align", false));
        return new LatticeFiles(
                paths.stream().map(ArchivePath::input).toList(),
                specs.stream().map(this::withWords).toList(),
                byColumn,
                wordPenalty == null ? OptionalDouble.empty() : OptionalDouble.of(wordPenalty));
    }

    /** Whether lattices in a format show word times. Kaldi's keep their frames, and an N-best table has no times. */
    static boolean showsTimes(Spec format) {
        return !format.name().equals(KALDI) && !format.name().equals("nbest");
    }

    /** A reader or writer with the table of {@code --words}, if it is Kaldi's and has none of its own. */
    Spec withWords(Spec format) {
        return words != null
                        && format.name().equals(KALDI)
                        && !format.arguments().containsKey("words")
                ? format.with("words", words)
                : format;
    }
}

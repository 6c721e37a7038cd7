package dev.syrinx.plugins.lattice;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.plugins.kaldi.io.SubsamplingFactor;
import dev.syrinx.plugins.kaldi.io.SymbolTable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The settings that a Kaldi archive does not record.
 *
 * @param table the path of words.txt
 */
record KaldiConventions(Optional<Path> table, double acousticScale, double framesPerSecond) {
    private static final Option<Optional<Path>> WORDS = Option.file(
                    "words", "Kaldi's words.txt. Without it, labels and words are the same.")
            .optional("none");
    private static final Option<Optional<Double>> ACOUSTIC_SCALE = Option.real(
                    "acoustic-scale",
                    1e-4,
                    1e4,
                    "The scale of acoustic costs against graph costs: 0.1, or 1 for chain models.")
            .optional("auto");
    private static final Option<Optional<Double>> SHIFT_MS = Option.real(
                    "shift-ms", 0.1, 1000, "The time of one transition id: 10, or 30 for chain models.")
            .optional("auto");

    static final List<Option<?>> OPTIONS = List.of(WORDS, ACOUSTIC_SCALE, SHIFT_MS);

    private static final double USUAL_SCALE = 0.1;
    private static final double USUAL_SHIFT_MS = 10;

    /** A chain model leaves a file beside itself, in the folder above its decodes. The reporter hears what is used. */
    static KaldiConventions forReading(Options options, Path archive, boolean binary, Reporter reporter) {
        Optional<Path> found = beside(archive, SubsamplingFactor.FILE);
        int factor = found.map(SubsamplingFactor::read).orElse(1);
        double scale = options.get(ACOUSTIC_SCALE).orElse(factor > 1 ? 1 : USUAL_SCALE);
        double shiftMs = options.get(SHIFT_MS).orElse(factor * USUAL_SHIFT_MS);
        reporter.report(
                levelFor(archive, binary),
                "Reading " + archive + " as kaldi:shift-ms=" + Decimals.append(new StringBuilder(), shiftMs)
                        + ",acoustic-scale=" + Decimals.append(new StringBuilder(), scale)
                        + found.map(file -> ", by " + file + ".").orElse(". A chain model needs 30 and 1."));
        return new KaldiConventions(options.get(WORDS), scale, 1000 / shiftMs);
    }

    /** A file of the model's, which lies beside an archive or one folder up. */
    static Optional<Path> beside(Path archive, String name) {
        return Stream.of(name, "../" + name)
                .map(archive::resolveSibling)
                .filter(Files::isRegularFile)
                .findFirst()
                .map(file -> Files.isRegularFile(file.normalize()) ? file.normalize() : file);
    }

    /** One line serves a folder, whether it has an archive for each of Kaldi's jobs or for each utterance. */
    static Reporter.Level levelFor(Path archive, boolean binary) {
        String name = String.valueOf(archive.getFileName());
        boolean oneOfMany =
                name.matches("lat\\.(?!1(\\.gz)?$)\\d+(\\.gz)?") || (!binary && name.matches(".*\\.ark(\\.gz)?"));
        return oneOfMany ? Reporter.Level.DETAIL : Reporter.Level.INFO;
    }

    static KaldiConventions forWriting(Options options) {
        return new KaldiConventions(
                options.get(WORDS),
                options.get(ACOUSTIC_SCALE).orElse(USUAL_SCALE),
                1000 / options.get(SHIFT_MS).orElse(USUAL_SHIFT_MS));
    }

    static boolean givesScale(Options options) {
        return options.get(ACOUSTIC_SCALE).isPresent();
    }

    Optional<SymbolTable> readWords(Reporter reporter) {
        return table.map(file -> SymbolTable.read(file, reporter));
    }
}

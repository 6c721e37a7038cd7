package dev.syrinx.cli;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.LatticeWriter;
import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.output.LatticeFolder;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.report.UsageException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Where a command's lattices go: to a file each, or one after another in order of id. */
final class LatticeOutput {
    private final Engine engine;
    private final Overwrite overwrite;
    private final Spec format;
    private final List<Path> inputs;
    private final Configured<LatticeWriter> writer;

    LatticeOutput(Engine engine, Overwrite overwrite, Spec format, List<Path> inputs) {
        this.engine = engine;
        this.overwrite = overwrite;
        this.format = format;
        this.inputs = inputs;
        writer = engine.services().configure(LatticeWriter.class, format);
    }

    /**
     * Whether a path means one file rather than a folder. If nothing is there yet, its extension or a binary format
     * tells.
     */
    boolean isFile(Path path) {
        String name = path.toString().toLowerCase(Locale.ROOT);
        return (path.equals(ArchivePath.STANDARD_OUTPUT) || Files.exists(path))
                ? !Files.isDirectory(path)
                : isBinary()
                        || Stream.of(writer.extension().fileExtension(), "txt", "lat", "gz")
                                .anyMatch(end -> name.endsWith("." + end));
    }

    /** Claims a folder, and every file in it that a lattice could replace. */
    LatticeFolder folder(Path path, boolean gzipped) {
        refuseInput(path);
        LatticeFolder folder = new LatticeFolder(path, format, gzipped, engine.services());
        folder.existingFiles().forEach(this::file);
        return folder;
    }

    /** Claims one file, or standard output, and returns what writes the lattices there. */
    Consumer<JoinedLattices> claimFile(Path path, PrintWriter out) {
        if (path.equals(ArchivePath.STANDARD_OUTPUT)) {
            if (isBinary() && Boolean.getBoolean("syrinx.terminalOutput")) {
                throw new UsageException("A binary archive is not for a terminal. Name a file, or pipe it on.");
            }
            return joined -> joined.print(out);
        }
        OutputFile file = file(path);
        return joined -> joined.writeTo(file);
    }

    private boolean isBinary() {
        return Boolean.parseBoolean(format.arguments().get("binary"));
    }

    private OutputFile file(Path path) {
        refuseInput(path);
        return overwrite.claim(
                path, "in the format " + format.name(), file -> engine.isLattice(file) || isOwnPicture(file));
    }

    JoinedLattices joined() {
        return new JoinedLattices(writer, engine);
    }

    private void refuseInput(Path path) {
        if (inputs.stream().anyMatch(input -> Transcripts.isSame(input, path))) {
            throw new UsageException(path + " is also an input, and would be lost. Name another output.");
        }
    }

    private boolean isOwnPicture(Path file) {
        try (TextReader text = TextReader.open(file, Reporter.SILENT)) {
            return writer.extension().fileExtension().equals("svg")
                    && Stream.generate(text::nextLine).limit(3).anyMatch(line -> line != null && line.contains("<svg"));
        } catch (SyrinxException e) {
            return false;
        }
    }
}

package dev.syrinx.core.search.rescoring;

import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.LatticeReader;
import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.io.UnpackedStream;
import dev.syrinx.api.report.SyrinxException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Finds the reader for a file of lattices by its content. Thread-safe. */
public final class LatticeFormats {

    private final Services services;
    private final List<LatticeReader> readers;
    /** The readers that the user gave options for, by name. */
    private final Map<String, Configured<LatticeReader>> named = new HashMap<>();

    public LatticeFormats(List<Spec> specs, Services services) {
        this.services = services;
        readers = services.extensions(LatticeReader.class);
        specs.forEach(spec -> named.put(spec.name(), services.configure(LatticeReader.class, spec)));
    }

    /** Whether a file begins as lattices of some format do. */
    public boolean isLattice(Path file) {
        try (UnpackedStream bytes = UnpackedStream.open(file)) {
            return recogniseBinary(bytes).isPresent()
                    || recognise(TextReader.firstLines(file)).isPresent();
        } catch (SyrinxException | IOException e) {
            return false;
        }
    }

    /** Whether a file is named like lattices, in which case it is an error if it holds none. */
    boolean isNamedAsLattice(Path file) {
        String name =
                String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return name.matches(".*\\.lat|lat\\.\\d+")
                || readers.stream().anyMatch(reader -> name.endsWith("." + reader.name()));
    }

    void read(Path file, LatticeReader.Sink sink) {
        try (UnpackedStream bytes = UnpackedStream.open(file)) {
            Optional<LatticeReader> binary = recogniseBinary(bytes);
            Configured<LatticeReader> reader = configured(binary.isPresent() ? binary.get() : readerOf(file, bytes));
            if (binary.isPresent()) {
                reader.extension().readBinary(reader.options(), file, bytes, services, sink);
            } else {
                reader.extension()
                        .read(reader.options(), TextReader.of(file, bytes, services.reporter()), services, sink);
            }
        } catch (IOException e) {
            throw SyrinxException.cannotRead(file, e);
        }
    }

    private Configured<LatticeReader> configured(LatticeReader reader) {
        return Optional.ofNullable(named.get(reader.name()))
                .orElseGet(() -> services.configure(LatticeReader.class, Spec.named(reader.name())));
    }

    private Optional<LatticeReader> recogniseBinary(UnpackedStream bytes) throws IOException {
        byte[] head = bytes.peek(LatticeReader.HEAD_BYTES);
        return readers.stream().filter(reader -> reader.recognisesBinary(head)).findFirst();
    }

    /** A pipe that looks like nothing is given to the one reader that the user named. */
    private LatticeReader readerOf(Path file, UnpackedStream bytes) throws IOException {
        boolean pipe = !Files.isRegularFile(file);
        return recognise(pipe ? TextReader.firstLines(file, bytes) : TextReader.firstLines(file))
                .or(() -> named.values().stream()
                        .filter(any -> pipe && named.size() == 1)
                        .map(Configured::extension)
                        .findFirst())
                .orElseThrow(() -> new SyrinxException(file + " is not a lattice in a known format ("
                        + String.join(
                                ", ", readers.stream().map(LatticeReader::name).toList()) + "). Check the file."));
    }

    private Optional<LatticeReader> recognise(List<String> lines) {
        return readers.stream()
                .filter(reader -> !lines.isEmpty() && reader.recognises(lines))
                .findFirst();
    }
}

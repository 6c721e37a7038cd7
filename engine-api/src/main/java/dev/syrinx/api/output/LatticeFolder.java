package dev.syrinx.api.output;

import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.LatticeWriter;
import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Writes each lattice that it is given to a file of its own, such as {@code DIR/ID.slf}. Thread-safe. */
public final class LatticeFolder implements Consumer<Lattice> {
    /** The sink of a job whose lattices are not kept. */
    public static final Consumer<Lattice> DISCARD = lattice -> {};

    private final Address address;
    private final Path folder;
    private final String suffix;
    private final LatticeWriter.Output output;

    private final Reporter reporter;
    private final Set<Path> written = ConcurrentHashMap.newKeySet();

    /** What another process needs to write in the same way. */
    public record Address(Path folder, Spec format, boolean gzipped) {
        public Consumer<Lattice> open(Services services) {
            return new LatticeFolder(folder, format, gzipped, services);
        }
    }

    /** Makes the folder, and checks that it can be written. */
    public LatticeFolder(Path folder, Spec format, boolean gzipped, Services services) {
        Configured<LatticeWriter> writer = services.configure(LatticeWriter.class, format);
        this.folder = folder;
        address = new Address(folder, format, gzipped);
        reporter = services.reporter();
        suffix = "." + writer.extension().fileExtension() + (gzipped ? ".gz" : "");
        output = writer.extension().create(writer.options(), services);

        OutputFile.at(folder.resolve(suffix));
    }

    public Address address() {
        return address;
    }

    /** Counts a lattice that another process wrote as this run's. */
    public void noteWritten(String id) {
        written.add(file(id));
    }

    /** Where the lattice of an utterance goes. */
    private Path file(String id) {
        return folder.resolve(OutputFile.safeName(id) + suffix);
    }

    /** The files that are there now and could be replaced, for a caller that does not know the ids beforehand. */
    public List<Path> existingFiles() {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(file -> file.toString().endsWith(suffix))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw SyrinxException.cannotRead(folder, e);
        }
    }

    @Override
    public void accept(Lattice lattice) {
        OutputFile.at(file(lattice.id())).writePacked(out -> output.writeBytes(lattice, out));
        noteWritten(lattice.id());
    }

    /** After the last lattice, names the files of the same kind that this run did not write. */
    public void warnOfEarlierFiles() {
        List<Path> earlier = existingFiles().stream()
                .filter(file -> !written.contains(file))
                .map(Path::getFileName)
                .toList();
        if (!earlier.isEmpty()) {
            reporter.warn(folder + " also holds " + Listing.count(earlier.size(), "file") + " that this run did not"
                    + " write: " + Listing.of(earlier) + ". Commands that read the folder take those too; name a new"
                    + " folder to keep runs apart.");
        }
    }
}

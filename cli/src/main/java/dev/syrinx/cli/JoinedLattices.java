package dev.syrinx.cli;

import dev.syrinx.api.engine.Engine;
import dev.syrinx.api.engine.LatticeInput;
import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.format.LatticeWriter;
import dev.syrinx.api.io.OutputFile;
import dev.syrinx.api.io.Spool;
import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.report.UsageException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Takes lattices from any thread, and writes them one after another in order of id. Meanwhile they are on disk. */
final class JoinedLattices implements Consumer<Lattice>, AutoCloseable {
    private final LatticeWriter format;
    private final LatticeWriter.Output output;
    private final Spool spool;

    JoinedLattices(Configured<LatticeWriter> writer, Engine engine) {
        format = writer.extension();
        output = format.create(writer.options(), engine.services());
        spool = new Spool(engine.settings().cache());
    }

    @Override
    public void accept(Lattice lattice) {
        add(encoded(lattice));
    }

    /** Changes and takes each lattice of an input. One that cannot be written is skipped. */
    void addAll(LatticeInput input, UnaryOperator<Lattice> change) {
        input.forEach("Writing", lattice -> encoded(change.apply(lattice)), this::add);
    }

    void writeTo(OutputFile file) {
        List<String> ids = ids();
        file.writePacked(out -> {
            for (String id : ids) {
                out.write(spool.get(id).orElseThrow());
            }
        });
    }

    void print(PrintWriter out) {
        if (output.isBinary()) {
            writeTo(OutputFile.at(ArchivePath.STANDARD_OUTPUT));
            return;
        }
        ids().forEach(id -> out.write(new String(spool.get(id).orElseThrow(), StandardCharsets.UTF_8)));
    }

    @Override
    public void close() {
        spool.close();
    }

    private void add(Map.Entry<String, byte[]> entry) {
        spool.put(entry.getKey(), entry.getValue());
    }

    private Map.Entry<String, byte[]> encoded(Lattice lattice) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            output.writeBytes(lattice, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Map.entry(lattice.id(), bytes.toByteArray());
    }

    private List<String> ids() {
        List<String> ids = spool.ids();
        if (ids.size() > 1 && !format.holdsMany()) {
            throw new UsageException("There are " + ids.size() + " lattices, and a file in the format " + format.name()
                    + " holds one. Name a folder with --out, or pick one with --id.");
        }
        return ids;
    }
}

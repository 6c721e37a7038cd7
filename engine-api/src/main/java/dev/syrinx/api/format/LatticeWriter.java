package dev.syrinx.api.format;

import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.lattice.Lattice;
import java.io.IOException;
import java.io.Writer;

/** Writes lattices in one format, which may be a list of their best paths or a picture. */
public interface LatticeWriter extends NamedExtension {
    /** The file name's extension, without the dot. */
    String fileExtension();

    /** Whether what is written for several lattices can follow one another in one file. */
    boolean holdsMany();

    /** Prepares to write, reading any file that the options name. */
    Output create(Options options, Services services);

    /** Writes lattices. Thread-safe. */
    @FunctionalInterface
    interface Output {
        void write(Lattice lattice, Writer out) throws IOException;
    }
}

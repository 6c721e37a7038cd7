package dev.syrinx.api.format;

import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.signal.Features;
import java.io.IOException;
import java.io.OutputStream;

/** Writes the features of one utterance as a file. Its name is the value of {@code --format}. */
public interface FeatureFormat extends NamedExtension {
    /** The file name's extension, without the dot. */
    String fileExtension();

    /** Whether a file that begins with these bytes could be of this format, and so may be replaced by a rerun. */
    boolean recognises(byte[] head);

    /** Writes to a buffered stream, which the caller closes. */
    void write(Options options, Features features, OutputStream out) throws IOException;
}

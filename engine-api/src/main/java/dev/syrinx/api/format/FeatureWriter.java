package dev.syrinx.api.format;

import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.signal.Features;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * Writes the features of one utterance as a file, or into an {@link Archive}. Its name is the value of
 * {@code --format}.
 */
public interface FeatureWriter extends NamedExtension {
    /** The file name's extension, without the dot. */
    String fileExtension();

    /** Whether a file that begins with these bytes could be of this format, and so may be replaced by a rerun. */
    boolean recognises(byte[] head);

    /** Writes to a buffered stream, which the caller closes. */
    void write(Options options, Features features, OutputStream out) throws IOException;

    /** A format whose files other tools find through a list, which is written beside them. */
    interface Listed extends FeatureWriter {
        /** The name of the list's file. */
        String listName();

        /** The line for an utterance whose features begin at a byte of a file. The path is absolute. */
        String listLine(String id, Path file, long offset);
    }

    /** A format that puts all utterances in one file, each after its key. */
    interface Archive extends Listed {
        /** What precedes the features of an utterance. */
        byte[] key(String id);
    }
}

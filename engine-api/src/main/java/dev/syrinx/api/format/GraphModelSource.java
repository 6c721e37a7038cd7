package dev.syrinx.api.format;

import dev.syrinx.api.extension.NamedExtension;
import java.io.IOException;
import java.io.InputStream;

/** Supplies a model in one of Vosk's layouts, whose name then works wherever its folder does. */
public interface GraphModelSource extends NamedExtension {
    /** What the user must be told about it: who made it, and on what terms. */
    String notice();

    /** Opens a zip of the model. It is unpacked into the cache once, until the plugin changes. The caller closes it. */
    InputStream openZip() throws IOException;
}

package dev.syrinx.api.format;

import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.SyrinxException;
import java.io.IOException;
import java.nio.file.Path;

/** Writes models as another toolkit's files. */
public interface ModelExporter extends NamedExtension {
    /** Fills an empty folder, or throws a {@link SyrinxException} that says what the format cannot express. */
    void write(Options options, Model model, Path folder, Services services) throws IOException;
}

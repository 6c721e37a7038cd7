package dev.syrinx.api.unit;

import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.io.BinaryReader;

/** Reads one kind of unit model back from a model file. */
public interface UnitModelReader extends NamedExtension {
    /** Reads what {@link UnitModel#write} wrote, in this or any earlier version of the plugin. */
    UnitModel read(BinaryReader in, Services services);
}

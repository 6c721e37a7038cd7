package dev.syrinx.api.engine;

import dev.syrinx.api.extension.NamedExtension;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The plugins and extensions that an engine loaded, and what went wrong with the rest. Immutable. */
public interface Plugins {
    /** In the order in which they were found. */
    List<PluginInfo> loaded();

    /** Every extension, in order of kind and then of name. */
    List<Entry> entries();

    /** The extension of this kind and name, without instantiating it. */
    Optional<Entry> find(Class<? extends NamedExtension> kind, String name);

    /** A sentence for each plugin or extension that is left out. */
    List<String> problems();

    /** The jars that another JVM needs on its class path to open an engine: the API, the core and their libraries. */
    List<Path> classPath();

    /** An extension, and the plugin that supplies it. */
    interface Entry {
        /** Its extension point as users know it, such as "front end". */
        String kind();

        String name();

        PluginInfo plugin();

        /** Instantiates it on the first call. */
        NamedExtension extension();
    }
}

package dev.syrinx.api.cluster;

import dev.syrinx.api.stability.Experimental;
import java.nio.file.Path;
import java.util.List;

/** All that another machine needs to {@linkplain Worker#open run} the same engine as this one. Immutable. */
@Experimental
public final class Installation {
    private final List<Path> libraries;
    private final List<Path> plugins;
    private final byte[] settings;

    public Installation(List<Path> libraries, List<Path> plugins, byte[] settings) {
        this.libraries = List.copyOf(libraries);
        this.plugins = List.copyOf(plugins);
        this.settings = settings.clone();
    }

    /** The jars of the API and the core, and those that they need on the class path. */
    public List<Path> libraries() {
        return libraries;
    }

    /** The jar of every plugin that loaded. Of two that clash, the earlier is used. */
    public List<Path> plugins() {
        return plugins;
    }

    public byte[] settings() {
        return settings.clone();
    }
}

package dev.syrinx.core.plugin;

import dev.syrinx.api.Syrinx;

/**
 * A plugin that loaded.
 *
 * @param origin its jar, for messages
 */
public record PluginInfo(String id, String version, String description, String origin) {
    /** The owner of the few extensions that are built in. */
    public static final PluginInfo CORE = new PluginInfo("engine-core", Syrinx.API_VERSION, "Built in.", "the core");
}

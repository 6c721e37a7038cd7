package dev.syrinx.api.cluster;

import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.report.SyrinxException;
import dev.syrinx.api.stability.Experimental;
import java.util.Optional;

/** Decides where the work on a corpus is done. The engine's own, {@code threads}, uses this machine's cores. */
@Experimental
public interface Executor extends NamedExtension {
    /**
     * Reaches the other machines. The engine calls this once, when it first has work for them.
     *
     * @return empty to leave the work in this process
     * @throws SyrinxException if they cannot be reached
     */
    Optional<Cluster> connect(Options options, Installation installation, Services services);
}

package dev.syrinx.core.run.cluster;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/**
 * A job as it is sent.
 *
 * @param open the placements that are still in use; workers free the features of earlier ones
 * @param marker a new file in the output folder. A worker that has only a folder of the same name does not see it.
 */
record Order(Job job, Set<Long> open, long latest, Optional<Path> marker) {
    boolean hasClosed(long placement) {
        return placement <= latest && !open.contains(placement);
    }
}

package dev.syrinx.plugins.experiments;

import dev.syrinx.api.cache.CacheKey;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.plugins.experiments.file.Fold;
import java.util.List;

/**
 * The words that a cell, or a group of cells, gave for one set of one fold.
 *
 * @param key of the step that chose them
 */
record Hypotheses(
        Fold.NamedSet set, CacheKey key, List<Transcript> transcripts, double audioSeconds, double cpuSeconds) {}

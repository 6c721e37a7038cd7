/** What results from matching a transcript to its frames: one best path, or the posteriors of all paths. */
@NullMarked
package dev.syrinx.api.alignment;

import org.jspecify.annotations.NullMarked;

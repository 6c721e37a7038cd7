/** Runs front-end chains over a corpus: fits stages, adapts them to speakers, and keeps the features on disk. */
@NullMarked
package dev.syrinx.core.features.frontend;

import org.jspecify.annotations.NullMarked;

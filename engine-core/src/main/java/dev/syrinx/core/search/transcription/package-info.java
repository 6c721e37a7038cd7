/** Recordings as people bring them: long ones and live ones, cut at their pauses, transcribed or aligned. */
@NullMarked
package dev.syrinx.core.search.transcription;

import org.jspecify.annotations.NullMarked;

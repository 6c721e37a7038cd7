/**
 * Digital silence. It resembles nothing that a microphone gives, so left to the mixtures it would be heard as any word.
 */
@NullMarked
package dev.syrinx.core.features.mute;

import org.jspecify.annotations.NullMarked;

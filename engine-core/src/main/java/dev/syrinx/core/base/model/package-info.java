/** The model file: a checksummed, versioned container of sections, each marked with the plugin that wrote it. */
@NullMarked
package dev.syrinx.core.base.model;

import org.jspecify.annotations.NullMarked;

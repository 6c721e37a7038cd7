/** Presets with the settings of each thesis. Its front end and its units have the same name. */
@NullMarked
package dev.syrinx.plugins.theses;

import org.jspecify.annotations.NullMarked;

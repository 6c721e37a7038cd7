/**
 * Readers and writers of the files that users bring and take away. The engine opens, names and renames output files.
 */
@NullMarked
package dev.syrinx.api.format;

import org.jspecify.annotations.NullMarked;

/** Arrays and sequences that lie on the heap while they are small, and in files when they are large. */
@NullMarked
package dev.syrinx.plugins.ngram.storage;

import org.jspecify.annotations.NullMarked;

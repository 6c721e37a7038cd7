/** Sets up a search from a model and a language model, and runs it over a corpus. Plugins do the searching. */
@NullMarked
package dev.syrinx.core.search.decoding;

import org.jspecify.annotations.NullMarked;

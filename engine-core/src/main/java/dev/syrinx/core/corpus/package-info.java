/** Work on whole corpora: checking one, and fetching or generating one. */
@NullMarked
package dev.syrinx.core.corpus;

import org.jspecify.annotations.NullMarked;
